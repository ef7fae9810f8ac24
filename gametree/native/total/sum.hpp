// A lower bound on the total with one question, which is raised part by part until it refutes the
// question or is exact.
#pragma once

#include <atomic>

#include "total/node.hpp"

namespace gametree {

class Sum {
 public:
  // A total of `below` refutes the question. Another thread may lower it.
  Sum(const Node& node, const Partition& parts, const std::atomic<Total>& below)
      : total(node.mass()), node_(node), below_(below) {
    open.reserve(parts.size());
    for (const Part& part : parts) {
      const bool is_open = part.secrets.size() > 2;
      if (is_open) open.push_back(node.part(part, node.capacity));
      const Total least = is_open ? open.back().bounds.lower : node.least_for_part(part.secrets);
      total = std::min(total + least, kInfinite);
    }
  }

  Total below() const { return below_.load(std::memory_order_relaxed); }
  bool refuted() const { return total >= below(); }

  // Calls step(the lower bound of this part that would refute the question).
  template <class Step>
  void raise(Node& part, Step step) {
    const Total wanted = below();
    if (total >= wanted) return;
    total -= part.bounds.lower;
    step(wanted == kInfinite ? kInfinite : wanted - total);
    total += part.bounds.lower;
  }

  void count_parts(Thread& thread) {
    const size_t large = std::ranges::count_if(open, [&](const Node& part) {
      return worth_counting(part.secrets.size(), node_.capacity) < 0;
    });
    for (size_t i = 0; i < open.size() && !refuted(); i++) {
      Node& part = open[i + large < open.size() ? i + large : open.size() - 1 - i];
      raise(part, [&](Total enough) { part.first_count(thread, enough); });
    }
  }

  std::vector<Node> open;  // the parts of over two secrets, largest first
  Total total;

 private:
  const Node& node_;
  const std::atomic<Total>& below_;
};

}  // namespace gametree
