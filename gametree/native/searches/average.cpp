#include "searches/average.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "searches/quick.hpp"
#include "searches/worst.hpp"
#include "splitting/distinct_partitions.hpp"

namespace gametree {
namespace {

constexpr uint32_t kFullWidth = WorstSearch::kFullWidth;
constexpr size_t kSharedFrom = 40;  // smaller positions are over before another thread could join

// From this size, the memo knows enough of a set to be asked before any part is searched.
constexpr size_t kRecallFrom = 32;
constexpr uint32_t kSpareQuestions = 10;  // see candidates

// So few questions are tried sooner than their orbits are found.
constexpr size_t kOrbitsFrom = 16;
// A count says little of a part that has so many secrets for each part that a question can make.
constexpr double kLargePart = 2.5;
// A narrow search goes through a set in full if it has no more secrets than there are answers, or
// than this with marks, or in a rough search.
constexpr int kFewMarkedSecrets = 16, kFewRoughSecrets = 4;
constexpr size_t kWidestRough = 2, kRoughFrom = 20000;  // questions

bool exact(const Bounds& bounds) { return bounds.lower >= bounds.upper; }

}  // namespace

struct AverageSearch::Node : Position {
  Node(Position position, int most, Capacity capacity, uint32_t least)
      : Position(position),
        depth(most >= std::ssize(secrets) ? kAnyDepth : most),  // each question rules one out
        capacity(capacity),
        bounds{least, secrets.size() <= 2 ? least : kInfinite, secrets[0]} {}

  int depth;
  Capacity capacity;
  Bounds bounds;
  bool counted = false;  // capacity is this set's own
  bool first = false;    // the position that was asked for
  double weight = 0;
  std::unique_ptr<Remembered> memo;
};

// The best question of a position so far, and the least that the others are known to take.
class AverageSearch::Incumbent {
 public:
  Incumbent(uint32_t below, Bounds known) : below_(std::min(below, known.upper)), found_(known) {}

  uint32_t below() const { return below_.load(std::memory_order_relaxed); }

  // `total` is exact if it is less than below() was, and else a lower bound.
  void add(Question question, uint32_t total) {
    const std::lock_guard lock(mutex_);
    least_ = std::min(least_, total);
    if (total >= below_) return;
    below_ = total;
    found_.upper = total;
    found_.question = question;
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

AverageSearch::AverageSearch(Context& context, uint32_t width)
    : context_(context),
      width_(width),
      rough_(width <= kWidestRough && context.game.question_count() >= kRoughFrom),
      slope_(1.2 / std::log(std::max(2, Capacity::of(context.game).parts))) {}

// The k-th question is asked for all secrets but those that k - 1 questions can win.
uint32_t AverageSearch::least_total(size_t secrets, int depth, Capacity capacity) const {
  if (secrets <= 2 || !context_.use("capacity"))
    return depth < std::min<int>(2, secrets) ? kInfinite : uint32_t(2 * secrets - 1);
  size_t total = 3 * secrets - std::min<size_t>(capacity.merit, secrets + 1);
  int asked = 2;
  for (size_t won = capacity.parts; won < secrets; asked++)
    total += secrets - std::min(secrets, won = 1 + capacity.branches * won);
  return asked > depth ? kInfinite : uint32_t(total);
}

uint32_t AverageSearch::width_for(const Node& node) const {
  const Game& game = context_.game;
  const int few = rough_ ? kFewRoughSecrets : game.marks() ? kFewMarkedSecrets : game.answers();
  return std::ssize(node.secrets) <= few ? kFullWidth : width_;
}

uint64_t AverageSearch::topic_for(const Node& node, uint32_t width) const {
  return topic(Topic::kAverage, uint64_t{width} << 24 | node.depth);
}

Bounds AverageSearch::total(Thread& thread, Position position, int depth, uint32_t below,
                            bool first) const {
  const Capacity capacity = Capacity::of(context_.game);
  Node node(position, depth, capacity, least_total(position.secrets.size(), depth, capacity));
  node.first = first;
  if (!exact(node.bounds)) first_count(thread, node, kInfinite);
  recall(thread, node);
  solve(thread, node, below, below);
  return node.bounds;
}

Bounds AverageSearch::total_asking(Thread& thread, Position position, int depth, uint32_t below,
                                   Question question) const {
  Node node(position, depth, Capacity::of(context_.game), 0);
  node.depth = depth;  // This question need not rule out a secret.
  Partition parts;
  context_.tools(thread).splitter.split(thread, position.secrets, question, parts);
  context_.gauge.reset(1);
  if (rough_ && context_.settings.threads > 1) solve_together(thread, parts, depth);
  const uint32_t total =
      total_with(thread, node, parts, node.capacity, Incumbent(below, {}), {&context_.gauge});
  return {total, total < below ? total : kInfinite, question};
}

// A rough search has too few questions to share, so threads take a part each and fill the memo.
void AverageSearch::solve_together(Thread& thread, const Partition& parts, int depth) const {
  thread.until(parts.size() + 1, true, [&](Thread& thread, size_t i) {
    if (i > 0)  // A loop's first item runs alone.
      total(thread, parts[i - 1], depth == kAnyDepth ? depth : depth - 1, kInfinite, false);
    return false;
  });
}

// Asks the memo, once. Returns whether it knew a lower bound.
bool AverageSearch::recall(Thread& thread, Node& node) const {
  if (node.memo || exact(node.bounds)) return false;
  node.memo = std::make_unique<Remembered>(context_, thread, node);
  const Bounds known = node.memo->recall(topic_for(node, kFullWidth));
  node.bounds.merge(known);
  return known.lower > 0;
}

// Raises the node's bounds by one count of parts, or by the memo where that takes less. The count
// may stop early if it shows lower >= below.
void AverageSearch::first_count(Thread& thread, Node& node, uint32_t below) const {
  const int size = int(node.secrets.size());
  Tools& tools = context_.tools(thread);
  const bool cheap = tools.surveyor.by_mixtures(size);
  if (!context_.use("first-count") || (!cheap && recall(thread, node))) return;

  const int most = std::min(size + 1, node.capacity.merit);
  const int refuting = int(std::clamp<int64_t>(3 * size - int64_t{below}, 0, most));
  const auto [merit, question] = tools.surveyor.best_merit(thread, node, {refuting, most, true});
  node.capacity = node.capacity.within({merit, merit, merit});
  node.counted = merit > refuting;
  node.bounds.merge({.lower = least_total(size, node.depth, node.capacity)});
  // With this much merit no part holds more than two secrets, and the bound is reached.
  if (merit >= size && question != kNoQuestion && node.depth >= 3)
    node.bounds.merge({.upper = uint32_t(3 * size - merit), .question = question});
  if (!cheap) node.memo->learn(thread, topic_for(node, kFullWidth), node.bounds);
}

// Makes the node's bounds exact, or lower >= below. A lower bound up to `useful` would be welcome.
void AverageSearch::solve(Thread& thread, Node& node, uint32_t below, uint32_t useful) const {
  const auto settled = [&] { return exact(node.bounds) || node.bounds.lower >= below; };
  if (!settled()) recall(thread, node);
  if (settled()) return;
  const bool narrow = width_for(node) != kFullWidth;
  const uint64_t topic = topic_for(node, width_for(node));
  if (narrow) node.bounds.merge(node.memo->recall(topic));
  if (settled()) return;

  node.memo->start(thread);
  node.bounds.merge(search(thread, node, below, useful));
  node.memo->learn(thread, topic, node.bounds);
  if (narrow && node.bounds.upper < kInfinite)  // A strategy is one however it was found.
    node.memo->learn(thread, topic_for(node, kFullWidth),
                     {.upper = node.bounds.upper, .question = node.bounds.question});
}

Bounds AverageSearch::search(Thread& thread, const Node& node, uint32_t below,
                             uint32_t useful) const {
  const Secrets secrets = node.secrets;
  // In hard mode, few sets are lost and many are won only just, so the look costs more than it
  // saves.
  if (node.depth != kAnyDepth && context_.use("unrestricted-first") && !context_.settings.hard &&
      WorstSearch(context_, width_).decide(thread, node, node.depth).outcome == Outcome::kLost)
    return {.lower = kInfinite};

  Tools& tools = context_.tools(thread);
  Capacity capacity = node.capacity;
  if (!node.counted && context_.use("most-parts")) {
    const int merit = tools.surveyor.best_merit(thread, node, {0, capacity.merit, true}).merit;
    capacity = capacity.within({merit, merit, merit});
  }
  below = std::min(below, node.bounds.upper);
  std::vector<Candidate> order =
      candidates(thread, node, capacity, below, std::min(useful, node.bounds.upper));
  Incumbent best(below, node.bounds);
  best.add_bound(below);  // for the questions that were left out
  if (order.empty()) return best.bounds();

  const auto hopeless = [&](const Candidate& candidate) {
    return uint32_t(3 * secrets.size() + candidate.cost) >= best.below();
  };
  DistinctPartitions partitions(context_, secrets);
  const auto attempt = [&](Thread& thread, const Candidate& candidate, Gauge::Dial dial) {
    Partition parts;
    if (!hopeless(candidate) && partitions.split(thread, candidate.question, parts))
      best.add(candidate.question, total_with(thread, node, parts, capacity, best, dial));
    dial.reach(1);
    return best.below() <= node.bounds.lower;
  };
  // The most even question often ends the search, or rules out most others, before they are sorted.
  std::optional<Question> tried;
  if (!node.first) {
    const Candidate& first = *std::min_element(order.begin(), order.end(), more_even);
    if (attempt(thread, first, {})) return best.bounds();
    tried = first.question;
    std::erase_if(order, hopeless);
  }
  if (const size_t most = kSortedPerTried * width_for(node); order.size() > most && !node.first) {
    std::nth_element(order.begin(), order.begin() + most, order.end(), more_even);
    order.resize(most);
  }
  std::sort(order.begin(), order.end(), more_even);
  if (order.size() > kOrbitsFrom || node.first)
    tools.chooser.keep_one_per_orbit(thread, node, order);
  if (order.size() > width_for(node)) order.resize(width_for(node));
  Gauge* const gauge = node.first ? &context_.gauge : nullptr;
  if (gauge) gauge->reset(order.size());
  thread.until(order.size(), secrets.size() >= kSharedFrom, [&](Thread& thread, size_t i) {
    return order[i].question != tried && attempt(thread, order[i], {gauge, i});
  });
  return best.bounds();
}

// The questions whose total may be less than `below`. A part of k secrets takes at least 2k - 1,
// and k - capacity more for each capacity that it exceeds. Summed over the parts, with n for the
// question itself, that is 3n - merit + excess. Where hardly any question is that good, `below` is
// raised, up to `useful`, as far as a few questions more allow: that saves coming back.
std::vector<Candidate> AverageSearch::candidates(Thread& thread, const Node& node,
                                                 Capacity capacity, uint32_t& below,
                                                 uint32_t useful) const {
  const size_t size = node.secrets.size();
  const int32_t base = int32_t(3 * size + 1), needed = int32_t(below) - base;
  Filter filter{.largest = uint32_t(size - 1),
                .most_cost = std::clamp(int32_t(useful) - base, needed, needed + kSpread),
                .needed_cost = needed,
                .spare = kSpareQuestions};
  if (context_.use("capacity")) {
    if (node.depth != kAnyDepth)
      filter.largest = uint32_t(std::min(size - 1, capacity[node.depth - 1]));
    for (int k = 2; filter.level_count < kLevels && capacity[k] < size; k++)
      filter.levels[filter.level_count++] = uint32_t(k == 2 ? capacity.merit - 1 : capacity[k]);
  }
  if (rough_ && width_for(node) != kFullWidth && !node.first) narrow_down(thread, node, filter);
  std::vector<Candidate> found = context_.tools(thread).surveyor.candidates(thread, node, filter);
  if (!rough_ || width_for(node) == kFullWidth) below = filter.most_cost + base;
  std::erase_if(found, [&](const Candidate& c) { return c.cost > filter.most_cost; });
  return found;
}

// A rough search tries only questions that count as well as the best few of some possible secrets.
void AverageSearch::narrow_down(Thread& thread, const Node& node, Filter& filter) const {
  std::vector<Candidate> sample = sampled(context_, thread, node.secrets, filter);
  if (sample.size() < width_) return;
  std::partial_sort(sample.begin(), sample.begin() + width_, sample.end(), more_even);
  sample.resize(width_);
  filter.largest = std::ranges::max(sample, {}, &Candidate::largest).largest;
  filter.most_cost = std::ranges::max(sample, {}, &Candidate::cost).cost;
  filter.needed_cost = filter.most_cost;
}

// The total with a question that makes these parts: exact if it beats the best, else a lower bound.
uint32_t AverageSearch::total_with(Thread& thread, const Node& node, const Partition& parts,
                                   Capacity capacity, const Incumbent& best,
                                   Gauge::Dial dial) const {
  const int depth = node.depth == kAnyDepth ? kAnyDepth : node.depth - 1;
  std::vector<Node> open;  // largest first
  open.reserve(parts.size());
  uint64_t total = node.secrets.size();
  for (const Part& part : parts) {
    const uint32_t least = least_total(part.secrets.size(), depth, capacity);
    total += least;
    if (part.secrets.size() > 2) open.emplace_back(part, depth, capacity, least);
  }
  const auto refuted = [&] { return total >= best.below(); };
  // Calls step(the lower bound of this part that would refute the question).
  const auto raise = [&](Node& part, auto&& step) {
    const uint32_t below = best.below();
    if (total >= below) return;
    total -= part.bounds.lower;
    step(below == kInfinite ? kInfinite : uint32_t(below - total));
    total += part.bounds.lower;
  };

  // A count says most of a part that one question nearly tells apart, so the large ones come last.
  const size_t large = std::ranges::count_if(open, [&](const Node& part) {
    return double(part.secrets.size()) > kLargePart * capacity.parts;
  });
  for (size_t i = 0; i < open.size() && !refuted(); i++) {
    Node& part = open[i + large < open.size() ? i + large : open.size() - 1 - i];
    raise(part, [&](uint32_t enough) { first_count(thread, part, enough); });
  }
  for (Node& part : open)
    if (part.secrets.size() >= kRecallFrom) raise(part, [&](uint32_t) { recall(thread, part); });

  // Raising a bound costs more with each step, so each part is asked for a share of what is
  // missing. A part that falls short is then exact, and the next pass asks the others for more.
  const uint64_t counted = total;
  const bool shares = context_.use("share-deficit") && !(rough_ && width_ == 1);
  while (shares && !refuted() && best.below() < kInfinite) {
    double weights = 0;
    for (Node& part : open) weights += part.weight = weight(part);
    if (weights == 0) break;
    for (Node& part : open) {
      if (part.weight == 0) continue;
      raise(part, [&](uint32_t enough) {
        const double share = (enough - part.bounds.lower) * std::min(1.0, part.weight / weights);
        solve(thread, part, part.bounds.lower + std::max(1u, uint32_t(std::ceil(share))), enough);
      });
      weights = std::max(part.weight * 1e-9, weights - part.weight);
      if (dial.gauge && !refuted()) dial.reach(double(total - counted) / (best.below() - counted));
    }
  }
  for (Node& part : open)
    raise(part, [&](uint32_t enough) { solve(thread, part, enough, enough); });
  return uint32_t(std::min<uint64_t>(total, kInfinite));
}

// A part's share goes by how far its likely total lies above its bound, and small parts, which are
// cheap to search, take more. The constants were fitted on peg games and word lists. Any positive
// weight is sound.
double AverageSearch::weight(const Node& part) const {
  if (exact(part.bounds)) return 0;
  const auto size = double(part.secrets.size());
  const double likely = std::min<double>(part.bounds.upper, size * (1 + slope_ * std::log(size)));
  return std::max(0.3, likely - part.bounds.lower) / std::sqrt(size);
}

FlatTree AverageSearch::tree(Thread& thread, Position position, int depth) const {
  const auto choose = [&](Position met, int level) {
    const int left = depth == kAnyDepth ? depth : depth - level;
    Bounds bounds = total(thread, met, left, kInfinite, false);
    // A narrow search may not find again what the memo has dropped.
    if (bounds.upper == kInfinite)
      bounds = AverageSearch(context_, kFullWidth).total(thread, met, left, kInfinite, false);
    if (bounds.upper == kInfinite) throw std::logic_error("a won position was lost");
    return bounds.question;
  };
  FlatTree tree;
  grow_tree(context_, thread, position, choose, tree);
  return tree;
}

}  // namespace gametree
