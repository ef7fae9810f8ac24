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
  // The cheapest come first.
  void add_question(uint32_t question, Total cost, double tells) {
    if (offers_.size() < 2) cheapest_[offers_.size()] = cost;
    if (offers_.empty()) cheapest_question_ = question;
    offers_.push_back({double(cost) / tells, tells, question});
  }
  // After the last question is added.
  void sort() { std::ranges::sort(offers_); }

  // For a part of the question that was `asked`. No other questions may tell anything of it, nor
  // these more than they were added with.
  Total least(const Spread& set, double information, uint32_t asked) const {
    if (set.groups <= 1) return 0;
    const double mass = double(set.mass - set.wild);
    double left = information - kRounding * mass, total = 0;
    for (auto offer = offers_.begin(); offer != offers_.end() && left > 0; offer++) {
      if (offer->question == asked) continue;
      total += offer->price * std::min(left, mass * offer->tells);
      left -= mass * offer->tells;
    }
    const Total grouped = Total(std::ceil(total * (1 - kRounding)));
    const Total first = cheapest_[asked == cheapest_question_];
    return first * set.wild + std::max(grouped, first * (set.mass - set.wild));
  }

 private:
  static constexpr double kRounding = 1e-5;  // more than the logarithms can be off by
  struct Offer {
    double price, tells;
    uint32_t question;
    auto operator<=>(const Offer&) const = default;
  };

  std::vector<Offer> offers_;
  Total cheapest_[2] = {};
  uint32_t cheapest_question_ = 0;
};

}  // namespace gametree
