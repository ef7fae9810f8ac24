// Rates questions on a set with weights, by the bound of weighted_size.hpp for each of their parts.
// A candidate's rank is then the least total with that question.
#pragma once

#include "techniques/capacity.hpp"
#include "tools/chooser.hpp"

namespace gametree {

class Weigher {
 public:
  Weigher(Context& context, Chooser& chooser, Counter& counter)
      : context_(context), game_(context.game), chooser_(chooser), counter_(counter) {}

  // Of each class of allowed questions whose total may be under `below`, at least one.
  std::vector<Candidate> candidates(Thread& thread, Position position, Capacity capacity,
                                    Total below) {
    return rated(thread, position, capacity, below, false);
  }
  // The one of these with the least rank.
  std::optional<Candidate> best(Thread& thread, Position position, Capacity capacity, Total below);
  // For a narrow search: about the `count` with the least ranks under `below`, in order. In a large
  // set, only those are rated that do best on its heaviest secrets.
  std::vector<Candidate> promising(Thread& thread, Position position, Capacity capacity,
                                   Total below, size_t count, bool possible_only);

 private:
  // Those of `possible` that win one of the secrets come first. They often spare the `others`, of
  // which only those count that win none.
  std::vector<Candidate> least_ranked(Thread& thread, Secrets secrets, Capacity capacity,
                                      Total below, size_t count, Questions possible,
                                      const std::function<Selection()>& others);
  std::vector<Candidate> rated(Thread& thread, Position position, Capacity capacity, Total below,
                               bool tighten);
  Weighing weighing_for(Secrets secrets, Capacity capacity, Total mass);

  Context& context_;
  const Game& game_;
  Chooser& chooser_;
  Counter& counter_;
  std::vector<Secret> heaviest_first_;
  std::vector<Total> weights_;
  std::vector<uint16_t> rough_;
};

}  // namespace gametree
