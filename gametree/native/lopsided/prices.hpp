// The total of a lopsided set, by prices (`prices`).
//
// Each secret leaves the main path at some step; see sides.hpp. If the t-th question takes off some
// secrets, they cost t times their mass, and then their own total. The last secret is named, or
// won, one step behind the path.
//
// Give each secret any price, and call the prices of what a step takes off, less its cost, that
// step's gain. The total is then all prices less all gains. No step gains more than the best
// question would with the best of its secrets, and so all prices less those best gains are a lower
// bound. Subgradient steps raise it: a secret that no best step takes gets dearer, and one that
// several take gets cheaper. It is the Lagrangian bound of a min-sum set cover.
#pragma once

#include "lopsided/takings.hpp"

namespace gametree {

class Prices {
 public:
  Prices(Context& context, Thread& thread, Secrets secrets);

  // A lower bound on the total. It tries to reach `below`.
  Total raise(Thread& thread, Total below);
  // The same with this first question, by the best prices that were found.
  Total least_with(Question question) const;
  // The same for a part that some first question leaves.
  Total least_for(Secrets part) const;
  // For ordering the questions: how much less than the best it gains as the first.
  double shortfall(Question question) const;
  // Lets this thread start from these prices in the positions after the next question.
  void hand_down(Thread& thread) const;

 private:
  using Row = Sides::Row;

  double first_guess() const;
  // What a secret's price says of the questions that it takes.
  double questions_for(Row row) const {
    return weights_[row] > 0 ? prices_[row] / weights_[row] : 0;
  }
  void find_bound(Thread& thread);
  void take_first_step();
  void take_later_steps(Thread& thread);
  Total rounded(double bound) const;

  Context& context_;
  const Sides sides_;
  // These three are by row, and have one more entry, for the naming. Only one step may name a
  // secret, and so that has a price too, which a step pays. Slopes are how the bound grows.
  const std::vector<double> weights_;
  std::vector<double> prices_, slopes_;
  Takings takings_;
  bool is_handed_down_;

  std::vector<double> first_gains_;  // by split
  double best_first_gain_ = 0, bound_ = 0;
  double magnitude_ = 0;  // of the numbers that the bound was made from
};

}  // namespace gametree
