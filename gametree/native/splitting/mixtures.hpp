// Ruling out many questions at once by their colors alone.
//
// Black and white pegs together, the hits, depend only on a question's mixture of colors and not on
// their order. The secrets with t hits fall into at most t + 1 parts, one for each number of black
// pegs. So if they are more than t + 1 times what a part may hold, every order of the mixture
// fails. There are far fewer mixtures than questions: 792 against 32,768 for 5 pegs and 8 colors.
#pragma once

#include <algorithm>
#include <unordered_map>

#include "splitting/question_list.hpp"

namespace gametree {

class Mixtures {
 public:
  explicit Mixtures(const Game& game) {
    std::unordered_map<std::string, size_t> places;
    std::vector<Question> firsts;
    for (Question code = 0; code < game.question_count(); code++) {
      std::string colors(game.pegs(code).begin(), game.pegs(code).begin() + game.p);
      std::sort(colors.begin(), colors.end());
      const auto [place, is_new] = places.try_emplace(colors, firsts.size());
      if (is_new) firsts.push_back(code), orders_.emplace_back();
      orders_[place->second].push_back(code);
    }
    list_.assign(game, firsts);
  }

  // A question of each mixture.
  const QuestionList& list() const { return list_; }
  // The codes of the mixture at a place in the list.
  Questions orders(size_t place) const { return orders_[place]; }

 private:
  QuestionList list_;
  std::vector<std::vector<Question>> orders_;
};

}  // namespace gametree
