// All that the search of a total needs to know of weights. It is given one of two measures, and is
// the same search with either.
#pragma once

#include "techniques/capacity.hpp"
#include "tools/context.hpp"

namespace gametree {

class Node;

constexpr int kAnyDepth = 1 << 20;
constexpr int one_less(int depth) { return depth == kAnyDepth ? depth : depth - 1; }

// The least total of so many secrets of weight 1, by counting. It is exact for one or two.
inline Total least_total(const Context& context, size_t secrets, int depth, Capacity capacity) {
  if (secrets <= 2 || !context.use("capacity")) {
    const size_t total = 2 * secrets - (secrets == 1 ? 1 : capacity.wins);
    return depth < std::min<int>(2, secrets) ? kInfinite : total;
  }
  const Capacity::Least least = capacity.least_for(secrets);
  return least.depth > depth ? kInfinite : least.total;
}

class Measure {
 public:
  static const Measure& of(const Game& game) { return game.has_weights() ? by_weight : by_size; }

  // Whether a set's size tells its least total. The screen needs that.
  virtual bool goes_by_size() const = 0;
  // Whether a search of this width is to look at only some questions. That is quick, but weaker.
  virtual bool is_rough(const Game& game, uint32_t width) const = 0;
  // The least total of a set, by counting. It is exact for one or two secrets.
  virtual Total least(const Context& context, Secrets secrets, int depth,
                      Capacity capacity) const = 0;

  // Raises the node's bounds by the best that any question counts. It may stop early if that shows
  // lower >= below.
  virtual void rate(Thread& thread, Node& node, Total below) const = 0;
  // Makes use of it that the node's capacity is now its own.
  virtual void use_capacity(Node& node) const = 0;

  // Of each class of questions whose total may be under `below`, at least one. It may raise `below`
  // up to `useful`. With a `rough_width`, it need only find about so many good ones.
  virtual std::vector<Candidate> candidates(Thread& thread, const Node& node, Total& below,
                                            Total useful, uint32_t rough_width) const = 0;
  virtual Total least_with(const Node& node, const Candidate& candidate) const = 0;
  // Those of some questions whose total may be less than `below`, by counts alone.
  virtual std::vector<Question> hopeful(Thread& thread, const Node& node, Total below,
                                        Questions questions) const = 0;

 private:
  static const Measure &by_size, &by_weight;
};

}  // namespace gametree
