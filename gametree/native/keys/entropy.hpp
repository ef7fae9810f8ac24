// The least total of a set, by how much there is to learn about its group.
//
// Each end of a strategy has rows of one group. So over all games, the answers tell at least the
// entropy of the groups (Shannon). A question with m answers tells at most log m, and is asked at
// most once in a game. The cheapest way to so much is to take the questions by their cost for each
// unit, the last one in part. That cost is convex, so it also holds for the mean (Jensen).
#pragma once

#include <algorithm>
#include <vector>

#include "rules/steady.hpp"
#include "rules/total.hpp"

namespace gametree {

// The weight of some rows, and how it is spread over their groups.
struct Spread {
  Total mass = 0, wild = 0;  // the second is that of the rows in no group
  uint32_t rows = 0, groups = 0;
  bool has_wild = false;
  double sum = 0;  // over the groups, of weight times its logarithm

  static double weighed_log(Total weight) {
    return weight > 1 ? double(weight) * steady_log(double(weight)) : 0;
  }
  // The entropy, times the weight of the groups.
  double information() const { return groups > 1 ? weighed_log(mass - wild) - sum : 0; }
  // If neither this holds nor has it two groups, only its pairs can tell.
  bool is_surely_over() const { return rows <= 1 || (groups <= 1 && !has_wild); }
};

class Entropy {
 public:
  void add_question(Total cost, size_t answers) {
    const double tells = steady_log(double(answers));
    cheapest_ = std::min(cheapest_, cost);
    offers_.push_back({double(cost) / tells, tells});
  }
  // After the last question is added.
  void sort() { std::ranges::sort(offers_); }

  // For a set on which no other questions tell anything, nor these more answers.
  Total least(const Spread& set, double information) const {
    if (set.groups <= 1) return 0;
    const double mass = double(set.mass - set.wild);
    double left = information - kRounding * mass, total = 0;
    for (auto offer = offers_.begin(); offer != offers_.end() && left > 0; offer++) {
      total += offer->price * std::min(left, mass * offer->tells);
      left -= mass * offer->tells;
    }
    const Total grouped = Total(std::ceil(total * (1 - kRounding)));
    return cheapest_ * set.wild + std::max(grouped, cheapest_ * (set.mass - set.wild));
  }

 private:
  static constexpr double kRounding = 1e-5;  // more than the logarithms can be off by
  struct Offer {
    double price, tells;
    auto operator<=>(const Offer&) const = default;
  };

  std::vector<Offer> offers_;
  Total cheapest_ = kInfinite;
};

}  // namespace gametree
