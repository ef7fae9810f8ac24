// The average case: the least total of questions over all secrets, by branch and bound.
//
// total(S) = |S| + the least, over questions, of the sum of total(part). |S| is the sum of the
// weights; see measure.hpp. A question's sum starts from what counting says of each part, and is
// raised part by part, by ever dearer means, only for as long as it stays under the best total so
// far.
#pragma once

#include "searches/breadth.hpp"
#include "searches/flat_tree.hpp"
#include "total/sum.hpp"

namespace gametree {

class AverageSearch {
 public:
  // The lower bounds of a search that is not complete prove nothing, and are remembered apart.
  AverageSearch(Context& context, Breadth breadth);

  // The total with at most `depth` questions for any secret, exactly if it is less than `below`.
  // Otherwise lower >= below. The total is kInfinite if the depth is too small.
  Bounds total(Thread& thread, Position position, int depth, Total below) const;

  // The same, where this question comes first.
  Bounds total_asking(Thread& thread, Position position, int depth, Total below,
                      Question question) const;

  // Those of some first questions whose total may be less than `below`, by counts alone.
  std::vector<Question> hopeful(Thread& thread, Position position, int depth, Total below,
                                Questions questions) const;

  // The strategy behind a total that is not infinite.
  FlatTree tree(Thread& thread, Position position, int depth) const;

  // Some of its steps, which also serve to write a proof.
  std::vector<Candidate> candidates(Thread& thread, const Node& node, Total& below,
                                    Total useful) const;
  void search_parts(Thread& thread, Sum& sum) const;

 private:
  class Incumbent;

  void solve(Thread& thread, Node& node, Total below, Total useful) const;
  Bounds search(Thread& thread, Node& node, Total below, Total useful) const;
  Bounds search_by_prices(Thread& thread, Node& node, std::vector<Candidate>& order,
                          Incumbent& best) const;
  Total total_with(Thread& thread, const Node& node, const Partition& parts,
                   const Incumbent& best) const;
  void count_rests(Thread& thread, Sum& sum) const;
  void solve_together(Thread& thread, const Partition& parts, int depth) const;
  bool avoids_traps(const Node& node) const;
  void keep_winning(Thread& thread, const Node& node, std::vector<Candidate>& order) const;
  Breadth breadth_for(const Node& node) const;

  Context& context_;
  const Measure& measure_;
  const Breadth breadth_;
  // With many questions, the narrowest searches look at fewer of them, and at small sets less well.
  const bool rough_;
};

}  // namespace gametree
