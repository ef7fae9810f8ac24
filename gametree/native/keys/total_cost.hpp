// The total of a key: the least sum, over all games, of weight times cost. It is a branch and
// bound.
//
// Here a question may pay although one of its answers rules out no row, since another answer does.
// So a position is known by its rows, and by the questions that have divided each one's weight. Any
// other question that was asked tells nothing of these rows.
#pragma once

#include "keys/survey.hpp"

namespace gametree {

class TotalCost {
 public:
  struct Place {
    HeldView held;
    std::span<const Question> questions;  // not yet asked, in order, and with all that tell
    int limit;                            // on questions, or Allowance::kAnyNumber

    int limit_after() const { return limit - (limit != Allowance::kAnyNumber); }
  };

  // A complete search has `kEveryQuestion` as its width.
  TotalCost(KeyContext& context, KeyWidth width)
      : context_(context), table_(context.table), width_(width) {}

  // The bounds meet if the total is less than `below`. Otherwise the lower one is at least that.
  Bounds least(Thread& thread, Place place, Total below);
  // For a place whose total was found.
  void strategy(Thread& thread, Place place, Preorder& tree);

 private:
  // The same, for a strategy with this question first. It returns the lower bound.
  Total least_with(Thread& thread, Place place, const Survey& survey, const Survey::Option& option,
                   Total below);
  Bounds least_of_options(Thread& thread, Place place, Survey& survey, Total floor, Total below);

  KeyContext& context_;
  const KeyTable& table_;
  const KeyWidth width_;
};

}  // namespace gametree
