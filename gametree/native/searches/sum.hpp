// A lower bound on the total with one question, which is raised part by part until it refutes the
// question or is exact.
#pragma once

#include <atomic>

#include "searches/node.hpp"

namespace gametree {

class Sum {
 public:
  // A total of `below` refutes the question. Another thread may lower it.
  Sum(const Node& node, const Partition& parts, const std::atomic<uint32_t>& below)
      : total(node.secrets.size()), node_(node), below_(below) {
    open.reserve(parts.size());
    for (const Part& part : parts) {
      total += node.least_for_part(part.secrets.size());
      if (part.secrets.size() > 2) open.push_back(node.part(part, node.capacity));
    }
  }

  uint32_t below() const { return below_.load(std::memory_order_relaxed); }
  bool refuted() const { return total >= below(); }

  // Calls step(the lower bound of this part that would refute the question).
  template <class Step>
  void raise(Node& part, Step step) {
    const uint32_t wanted = below();
    if (total >= wanted) return;
    total -= part.bounds.lower;
    step(wanted == kInfinite ? kInfinite : uint32_t(wanted - total));
    total += part.bounds.lower;
  }

  void count_parts(Thread& thread) {
    const size_t large = std::ranges::count_if(open, [&](const Node& part) {
      return worth_counting(part.secrets.size(), node_.capacity) < 0;
    });
    for (size_t i = 0; i < open.size() && !refuted(); i++) {
      Node& part = open[i + large < open.size() ? i + large : open.size() - 1 - i];
      raise(part, [&](uint32_t enough) { part.first_count(thread, enough); });
    }
  }

  std::vector<Node> open;  // the parts of over two secrets, largest first
  uint64_t total;

 private:
  const Node& node_;
  const std::atomic<uint32_t>& below_;
};

}  // namespace gametree
