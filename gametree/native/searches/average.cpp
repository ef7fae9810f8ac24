#include "searches/average.hpp"

#include <algorithm>
#include <stdexcept>

#include "searches/quick.hpp"
#include "searches/worst.hpp"
#include "splitting/distinct_partitions.hpp"

namespace gametree {
namespace {

constexpr uint32_t kFullWidth = WorstSearch::kFullWidth;
constexpr size_t kSharedFrom = 40;  // smaller positions are over before another thread could join

bool exact(const Bounds& bounds) { return bounds.lower >= bounds.upper; }

}  // namespace

struct AverageSearch::Node {
  Node(Secrets secrets, int most, Capacity capacity, uint32_t least)
      : secrets(secrets),
        depth(most >= std::ssize(secrets) ? kAnyDepth : most),  // each question rules one out
        capacity(capacity),
        bounds{least, secrets.size() <= 2 ? least : kInfinite, secrets[0]} {}

  Secrets secrets;
  int depth;
  Capacity capacity;
  Bounds bounds;
  std::optional<Position> position;
};

// The best question of a position so far, and the least that the others are known to take.
class AverageSearch::Best {
 public:
  Best(uint32_t below, Bounds known) : below_(std::min(below, known.upper)), found_(known) {}

  uint32_t below() const { return below_.load(std::memory_order_relaxed); }

  // `total` is exact if it is less than below() was, and else a lower bound.
  void add(Question question, uint32_t total) {
    const std::lock_guard lock(mutex_);
    least_ = std::min(least_, total);
    if (total < below_) below_ = found_.upper = total, found_.question = question;
  }
  void add_bound(uint32_t total) {
    const std::lock_guard lock(mutex_);
    least_ = std::min(least_, total);
  }
  Bounds bounds() const { return {std::min(least_, found_.upper), found_.upper, found_.question}; }

 private:
  std::mutex mutex_;
  std::atomic<uint32_t> below_;
  Bounds found_;
  uint32_t least_ = kInfinite;
};

// The k-th question is asked for all secrets but those that k - 1 questions can win.
uint32_t AverageSearch::least_total(size_t secrets, int depth, Capacity capacity) const {
  if (secrets <= 2 || !context_.use("capacity"))
    return depth < std::min<int>(2, secrets) ? kInfinite : uint32_t(2 * secrets - 1);
  size_t total = 2 * secrets - 1;
  int asked = 2;
  for (size_t won = capacity.parts; won < secrets; won = 1 + capacity.branches * won, asked++)
    total += secrets - won;
  return asked > depth ? kInfinite : uint32_t(total);
}

uint32_t AverageSearch::width_for(const Node& node) const {
  return std::ssize(node.secrets) <= (context_.game.marks() ? 16 : context_.game.answers())
             ? kFullWidth
             : width_;
}

uint64_t AverageSearch::topic_for(const Node& node, uint32_t width) const {
  return topic(Topic::kAverage, uint64_t{width} << 24 | node.depth);
}

Bounds AverageSearch::total(Thread& thread, Secrets secrets, int depth, uint32_t below) const {
  const Capacity capacity = Capacity::of(context_.game);
  Node node(secrets, depth, capacity, least_total(secrets.size(), depth, capacity));
  if (!exact(node.bounds)) first_count(thread, node);
  solve(thread, node, below);
  return node.bounds;
}

Bounds AverageSearch::total_asking(Thread& thread, Secrets secrets, int depth, uint32_t below,
                                   Question question) const {
  Node node(secrets, depth, Capacity::of(context_.game), 0);
  node.depth = depth;  // This question need not rule out a secret.
  Partition parts;
  context_.partitioner(thread).split(thread, secrets, question, parts);
  const uint32_t total = total_with(thread, node, parts, node.capacity, Best(below, {}));
  return {total, total < below ? total : kInfinite, question};
}

// Raises the node's bounds by the memo, or else by one count of parts.
void AverageSearch::first_count(Thread& thread, Node& node) const {
  const Position& position = node.position.emplace(context_, thread, node.secrets);
  const uint64_t proved = topic_for(node, kFullWidth);
  const Bounds known = position.recall(proved);
  node.bounds.merge(known);
  if (known.lower > 0 || !context_.use("first-count")) return;

  if (const auto settled = by_possible_secret(thread, node)) {
    node.bounds.merge(*settled);
  } else {
    Partitioner& partitioner = context_.partitioner(thread);
    partitioner.aim_at_allowed(thread, node.secrets);
    const MostParts most = partitioner.count_parts(thread);
    // Counting takes a question that makes the most parts and can also win. If there is none, the
    // total is at least one more.
    const uint32_t least = least_total(node.secrets.size(), node.depth, node.capacity.within(most));
    node.bounds.merge({.lower = std::min(kInfinite, least + (most.merit == most.parts))});
  }
  position.learn(thread, proved, node.bounds);
}

// No total is under 2n - 1, and only a possible secret that tells all others apart reaches that. If
// none does, one that leaves a single pair is best, at 2n.
std::optional<Bounds> AverageSearch::by_possible_secret(Thread& thread, const Node& node) const {
  const int size = int(node.secrets.size());
  if (!context_.use("small-sets") ||
      size > std::min(node.capacity.parts + 1, context_.game.marks() ? 32 : kMaxAnswers) ||
      node.depth < 3)
    return {};
  const auto [parts, question] =
      context_.partitioner(thread).most_parts_by_possible(thread, node.secrets);
  if (parts < size - 1) return {};
  const auto total = uint32_t(3 * size - 1 - parts);
  return Bounds{total, total, question};
}

// Makes the node's bounds exact, or lower >= below.
void AverageSearch::solve(Thread& thread, Node& node, uint32_t below) const {
  if (exact(node.bounds) || node.bounds.lower >= below) return;
  const uint64_t topic = topic_for(node, width_for(node));
  if (width_for(node) != kFullWidth) {
    node.bounds.merge(node.position->recall(topic));
    if (exact(node.bounds) || node.bounds.lower >= below) return;
  }
  node.position->start(thread);
  node.bounds.merge(search(thread, node, below));
  node.position->learn(thread, topic, node.bounds);
}

Bounds AverageSearch::search(Thread& thread, const Node& node, uint32_t below) const {
  const Secrets secrets = node.secrets;
  if (node.depth != kAnyDepth && context_.use("unrestricted-first") &&
      WorstSearch(context_, width_).decide(thread, secrets, node.depth).outcome == Outcome::kLost)
    return {.lower = kInfinite};

  Partitioner& partitioner = context_.partitioner(thread);
  partitioner.aim_at_allowed(thread, secrets);
  const MostParts most = partitioner.count_parts(thread);
  const Capacity capacity = context_.use("most-parts") ? node.capacity.within(most) : node.capacity;
  Best best(below, node.bounds);
  std::vector<Candidate> order = candidates(thread, node, capacity, best.below());
  best.add_bound(best.below());  // for the questions that were left out

  const auto bound = [&](const Candidate& c) {
    return uint32_t(3 * secrets.size() + c.excess_less_merit);
  };
  DistinctPartitions partitions(context_, secrets);
  const auto attempt = [&](Thread& thread, const Candidate& candidate) {
    if (bound(candidate) >= best.below()) return false;
    Partition parts;
    if (!partitions.split(thread, candidate.question, parts)) return false;
    best.add(candidate.question, total_with(thread, node, parts, capacity, best));
    return best.below() <= node.bounds.lower;
  };
  if (order.empty() || attempt(thread, *std::min_element(order.begin(), order.end(), more_even)))
    return best.bounds();

  std::erase_if(order, [&](const Candidate& c) { return bound(c) >= best.below(); });
  std::sort(order.begin(), order.end(), more_even);
  if (order.size() > 16) context_.partitioner(thread).keep_one_per_orbit(thread, secrets, order);
  if (order.size() > width_for(node)) order.resize(width_for(node));
  thread.until(order.size(), secrets.size() >= kSharedFrom,
               [&](Thread& thread, size_t i) { return attempt(thread, order[i]); });
  return best.bounds();
}

// The questions whose total may be less than `below`, after count_parts. A part of k secrets takes
// at least 2k - 1, and k - capacity more for each capacity that it exceeds. Summed over the parts,
// with n for the question itself, that is 3n - merit + excess.
std::vector<Candidate> AverageSearch::candidates(Thread& thread, const Node& node,
                                                 Capacity capacity, uint32_t below) const {
  Partitioner& partitioner = context_.partitioner(thread);
  const size_t size = node.secrets.size();
  const int64_t slack = int64_t{below} - 1 - 3 * int64_t(size);
  Filter filter{.largest = uint32_t(size - 1),
                .merits = partitioner.merits(),
                .least_merit = uint8_t(std::clamp<int64_t>(-slack, 0, 255)),
                .most_excess_less_merit = slack};
  if (context_.use("capacity")) {
    if (node.depth != kAnyDepth)
      filter.largest = uint32_t(std::min(size - 1, capacity[node.depth - 1]));
    for (int k = 2; filter.level_count < kLevels && capacity[k] < size - 1; k++)
      filter.levels[filter.level_count++] = uint32_t(capacity[k]);
  }
  return partitioner.count_sizes(thread, filter);
}

// The total with a question that makes these parts: exact if it beats the best, else a lower bound.
uint32_t AverageSearch::total_with(Thread& thread, const Node& node, const Partition& parts,
                                   Capacity capacity, const Best& best) const {
  const int depth = node.depth == kAnyDepth ? kAnyDepth : node.depth - 1;
  std::vector<Node> open;
  open.reserve(parts.size());
  uint64_t total = node.secrets.size();
  for (const Part& part : parts) {
    const uint32_t least = least_total(part.secrets.size(), depth, capacity);
    total += least;
    if (part.secrets.size() > 2) open.emplace_back(part.secrets, depth, capacity, least);
  }
  const auto raise = [&](auto&& step) {
    for (Node& part : open) {
      const uint32_t below = best.below();
      if (total >= below) return;
      total -= part.bounds.lower;
      step(part, below == kInfinite ? kInfinite : uint32_t(below - total));
      total += part.bounds.lower;
    }
  };
  raise([&](Node& part, uint32_t) { first_count(thread, part); });
  raise([&](Node& part, uint32_t below) { solve(thread, part, below); });
  return uint32_t(std::min<uint64_t>(total, kInfinite));
}

FlatTree AverageSearch::tree(Thread& thread, Secrets secrets, int depth) const {
  const auto choose = [&](Secrets set, int level) {
    const int left = depth == kAnyDepth ? depth : depth - level;
    Bounds bounds = total(thread, set, left, kInfinite);
    // A narrow search may not find again what the memo has dropped.
    if (bounds.upper == kInfinite)
      bounds = AverageSearch(context_, kFullWidth).total(thread, set, left, kInfinite);
    if (bounds.upper == kInfinite) throw std::logic_error("a won position was lost");
    return bounds.question;
  };
  FlatTree tree;
  grow_tree(context_, thread, secrets, choose, tree);
  return tree;
}

}  // namespace gametree
