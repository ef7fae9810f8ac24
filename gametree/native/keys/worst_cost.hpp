// The worst case of a key: whether some strategy ends each game within an allowance.
//
// The codemaker picks any answer that a cell allows. A question is then of no use if one of its
// answers rules out no row, and so none is asked twice.
#pragma once

#include "keys/key_context.hpp"

namespace gametree {

class WorstCost {
 public:
  struct Place {
    BitsView rows;
    const KeyPath* path;
    BitsView telling;  // all other questions are known to be of no use
  };
  struct Win {
    Total cost;
    Question question = kNoQuestion;  // none if the game is over
  };

  explicit WorstCost(KeyContext& context);
  ~WorstCost();

  std::optional<Win> wins(Thread& thread, Place place, Allowance allowance, KeyWidth width);
  // For a place that is won with this allowance and width. A `thrifty` strategy takes no more in
  // any later position than that needs, even where the worst case is elsewhere.
  void strategy(Thread& thread, Place place, Allowance allowance, KeyWidth width, bool thrifty,
                Preorder& tree);

 private:
  struct Choice;
  struct Frame;
  struct Desk;
  class Attempt;

  Desk& desk(const Thread& thread);
  // If the place is not won, `lost` gets a subset that is not won either.
  std::optional<Win> search(Thread&, Place, Allowance, KeyWidth, LostRows& lost);
  std::optional<Win> simplest_win(Thread&, Place, Allowance, KeyWidth);
  std::optional<Win> with_one_question(Thread&, Place, Total cost, LostRows& lost);

  KeyContext& context_;
  const KeyTable& table_;
  std::vector<std::unique_ptr<Desk>> desks_;  // by thread
};

}  // namespace gametree
