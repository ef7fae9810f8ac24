// The average case: the least total of questions over all secrets, by branch and bound.
//
// total(S) = |S| + the least, over questions, of the sum of total(part). A question's sum starts
// from what counting says of each part, and is raised part by part, by ever dearer means, only for
// as long as it stays under the best total so far.
#pragma once

#include "searches/capacity.hpp"
#include "searches/flat_tree.hpp"
#include "splitting/remembered.hpp"

namespace gametree {

class AverageSearch {
 public:
  static constexpr int kAnyDepth = 1 << 20;

  // Tries at most `width` questions in each large position. A narrow search finds good strategies,
  // but its lower bounds prove nothing, and are remembered apart.
  AverageSearch(Context& context, uint32_t width);

  // The total with at most `depth` questions for any secret, exactly if it is less than `below`.
  // Otherwise lower >= below. The total is kInfinite if the depth is too small.
  // The context's gauge follows the `first` position.
  Bounds total(Thread& thread, Position position, int depth, uint32_t below,
               bool first = true) const;

  // The same, where this question comes first.
  Bounds total_asking(Thread& thread, Position position, int depth, uint32_t below,
                      Question question) const;

  // The strategy behind a total that is not infinite.
  FlatTree tree(Thread& thread, Position position, int depth) const;

 private:
  struct Node;
  class Incumbent;

  void first_count(Thread& thread, Node& node, uint32_t below) const;
  bool recall(Thread& thread, Node& node) const;
  void solve(Thread& thread, Node& node, uint32_t below, uint32_t useful) const;
  Bounds search(Thread& thread, const Node& node, uint32_t below, uint32_t useful) const;
  std::vector<Candidate> candidates(Thread& thread, const Node& node, Capacity capacity,
                                    uint32_t& below, uint32_t useful) const;
  uint32_t total_with(Thread& thread, const Node& node, const Partition& parts, Capacity capacity,
                      const Incumbent& best, Gauge::Dial dial) const;
  void solve_together(Thread& thread, const Partition& parts, int depth) const;
  void narrow_down(Thread& thread, const Node& node, Filter& filter) const;
  double weight(const Node& part) const;
  uint32_t least_total(size_t secrets, int depth, Capacity capacity) const;
  uint32_t width_for(const Node& node) const;
  uint64_t topic_for(const Node& node, uint32_t width) const;

  Context& context_;
  const uint32_t width_;
  // With many questions, the narrowest searches look at fewer of them, and at small sets less well.
  const bool rough_;
  const double slope_;  // k secrets likely take 1 + slope * ln k questions each
};

}  // namespace gametree
