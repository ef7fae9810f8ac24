// Ruling out many questions at once by their colors alone.
//
// Black and white pegs together, the hits, depend only on a question's mixture of colors and not on
// their order. The secrets with t hits fall into at most t + 1 parts, one for each number of black
// pegs. So if they are more than t + 1 times what a part may hold, every order of the mixture
// fails. There are far fewer mixtures than questions: 792 against 32,768 for 5 pegs and 8 colors.
#pragma once

#include <algorithm>

#include "splitting/question_list.hpp"

namespace gametree {

class Mixtures {
 public:
  explicit Mixtures(const Game& game) {
    std::vector<Question> ascending;
    for (Question code = 0; code < game.question_count(); code++) {
      Pegs pegs = game.pegs(code);
      if (!std::is_sorted(pegs.begin(), pegs.begin() + game.p)) continue;
      ascending.push_back(code);
      std::vector<Question>& orders = orders_.emplace_back();
      do orders.push_back(game.code(pegs));
      while (std::next_permutation(pegs.begin(), pegs.begin() + game.p));
    }
    list_.assign(game, ascending);
  }

  // Each mixture, in ascending order of colors.
  const QuestionList& list() const { return list_; }
  // The codes of the mixture at a place in the list.
  Questions orders(size_t place) const { return orders_[place]; }

 private:
  QuestionList list_;
  std::vector<std::vector<Question>> orders_;
};

}  // namespace gametree
