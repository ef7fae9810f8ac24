// The literature's one-step rules: the best question by the sizes of its parts alone.
// Ties go to a possible secret, and then to the lowest code.
#pragma once

#include "searches/flat_tree.hpp"

namespace gametree {

class OneStepRule {
 public:
  // The rule minimizes the sum of weights[size] over the parts, or with none, the largest size.
  OneStepRule(Context& context, std::vector<int64_t> weights)
      : context_(context), weights_(std::move(weights)) {}

  Question choose(Thread& thread, Position position) const;

 private:
  int64_t score(const Candidate& candidate) const {
    return weights_.empty() ? candidate.largest : candidate.rank;
  }

  Context& context_;
  const std::vector<int64_t> weights_;
};

}  // namespace gametree
