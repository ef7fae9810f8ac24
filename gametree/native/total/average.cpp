#include "total/average.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "lopsided/prices.hpp"
#include "lopsided/rests.hpp"
#include "searches/worst.hpp"
#include "tools/splits.hpp"
#include "total/screen.hpp"
#include "total/shares.hpp"

namespace gametree {

// The best question of a position so far, and the least that the others are known to take.
class AverageSearch::Incumbent {
 public:
  Incumbent(Total below, Bounds known) : below_(std::min(below, known.upper)), found_(known) {}

  Total below() const { return below_.load(std::memory_order_relaxed); }
  const std::atomic<Total>& shared_below() const { return below_; }

  // `total` is exact if it is less than below() was, and else a lower bound.
  void add(Question question, Total total) {
    const std::lock_guard lock(mutex_);
    least_ = std::min(least_, total);
    if (total >= below_) return;
    below_ = total;
    found_.upper = total;
    found_.question = question;
  }
  void add_bound(Total total) {
    const std::lock_guard lock(mutex_);
    least_ = std::min(least_, total);
  }
  Bounds bounds() const { return {std::min(least_, found_.upper), found_.upper, found_.question}; }

 private:
  std::mutex mutex_;
  std::atomic<Total> below_;
  Bounds found_;
  Total least_ = kInfinite;
};

AverageSearch::AverageSearch(Context& context, Breadth breadth)
    : context_(context),
      measure_(Measure::of(context.game)),
      breadth_(breadth),
      rough_(measure_.is_rough(context.game, breadth.width)) {}

Breadth AverageSearch::breadth_for(const Node& node) const {
  const Game& game = context_.game;
  const int few = rough_                       ? tuning::kFewRoughSecrets
                  : game.offers().many_answers ? tuning::kFewSecretsOfManyAnswers
                                               : game.answers();
  return std::ssize(node.secrets) <= few ? Breadth() : breadth_;
}

Bounds AverageSearch::total(Thread& thread, Position position, int depth, Total below) const {
  Node node(context_, position, depth, Capacity::of(context_.game));
  if (!node.exact()) node.first_count(thread, kInfinite);
  node.recall(thread);
  solve(thread, node, below, below);
  return node.bounds;
}

Bounds AverageSearch::total_asking(Thread& thread, Position position, int depth, Total below,
                                   Question question) const {
  Node node(context_, position, depth, Capacity::of(context_.game));
  node.depth = depth;  // This question need not rule out a secret.
  if (avoids_traps(node) &&
      WorstSearch(context_, Breadth()).decide_asking(thread, node, depth, question) !=
          Outcome::kWon)
    return {.lower = kInfinite};
  Partition parts;
  context_.tools(thread).splitter.split(thread, position.secrets, question, parts);
  if (rough_ && context_.settings.threads > 1) solve_together(thread, parts, depth);
  const Total total = total_with(thread, node, parts, Incumbent(below, {}));
  return {total, total < below ? total : kInfinite, question};
}

std::vector<Question> AverageSearch::hopeful(Thread& thread, Position position, int depth,
                                             Total below, Questions questions) const {
  Node node(context_, position, depth, Capacity::of(context_.game));
  node.count_in_full(thread);
  return measure_.hopeful(thread, node, below, questions);
}

// A rough search has too few questions to share, so threads take a part each and fill the memo.
void AverageSearch::solve_together(Thread& thread, const Partition& parts, int depth) const {
  thread.until(parts.size() + 1, true, [&](Thread& thread, size_t i) {
    if (i > 0) total(thread, parts[i - 1], one_less(depth), kInfinite);  // The first runs alone.
    return false;
  });
}

// Makes the node's bounds exact, or lower >= below. A lower bound up to `useful` would be welcome.
void AverageSearch::solve(Thread& thread, Node& node, Total below, Total useful) const {
  const Grounds grounds = breadth_for(node).grounds(thread);
  const bool searched =
      node.solve(thread, below, grounds, [&] { return search(thread, node, below, useful); });
  if (searched && grounds.is_proof() && node.mass() > 0)
    context_.tools(thread).estimates.learn(Bulk::of(context_.game, node.secrets), node.bounds);
}

Bounds AverageSearch::search(Thread& thread, Node& node, Total below, Total useful) const {
  const Secrets secrets = node.secrets;
  // 1. A set that cannot be won within the depth has no total, and the worst-case search sees that
  // far sooner. In hard mode, few sets are lost and many are won only just, so there it pays only
  // for a narrow search.
  const bool pays = node.depth != kAnyDepth && (!context_.settings.hard || avoids_traps(node));
  const WorstSearch worst(context_, avoids_traps(node) ? Breadth() : breadth_);
  if (pays && context_.use("unrestricted-first") &&
      worst.decide(thread, node, node.depth).outcome == Outcome::kLost)
    return {.lower = kInfinite};

  // 2. A count for all questions leaves those that may be good enough.
  node.count_in_full(thread);
  below = std::min(below, node.bounds.upper);
  std::vector<Candidate> order =
      candidates(thread, node, below, std::min(useful, node.bounds.upper));
  Incumbent best(below, node.bounds);
  best.add_bound(below);  // for the questions that were left out
  if (avoids_traps(node)) keep_winning(thread, node, order);
  if (order.empty()) return best.bounds();

  if (context_.use("prices") && is_lopsided(context_, secrets.size(), order, tuning::kForPrices))
    return search_by_prices(thread, node, order, best);

  const auto hopeless = [&](const Candidate& candidate) {
    return measure_.least_with(node, candidate) >= best.below();
  };
  const Splits splits(context_, secrets);
  const auto is_best_of_all = [&](Thread& thread, Question question) {
    best.add(question, total_with(thread, node, splits.by(thread, question), best));
    return best.below() <= node.bounds.lower;
  };

  // 3. The most even of them often ends the search, or rules out most others before any sorting.
  const Question first = std::ranges::min(order, more_even).question;
  if (is_best_of_all(thread, first)) return best.bounds();
  std::erase_if(order, hopeless);

  // 4. The others. Most fail at the screen, which counts a part or two and searches none.
  const Breadth breadth = breadth_for(node);
  const size_t sorted = secrets.size() > tuning::kAllSortedFrom * node.capacity.parts
                            ? SIZE_MAX
                            : tuning::kSortedForTotal;
  breadth.arrange(context_.tools(thread).chooser, thread, node, order, breadth.width, sorted);
  std::optional<Screen> screen;
  if (splits.across() && Screen::serves(context_.game) && context_.use("first-count"))
    screen.emplace(context_, node, *splits.across(), order);
  const auto ends_the_search = [&](Thread& thread, size_t i) {
    if (order[i].question == first || hopeless(order[i])) return false;
    const Total below = best.below();
    const Total bound = screen ? screen->bound(thread, order[i].question, below) : 0;
    if (bound < below) return is_best_of_all(thread, order[i].question);
    best.add_bound(bound);
    return false;
  };
  breadth.until(thread, order.size(), secrets.size() >= tuning::kTotalSharedFrom, ends_the_search);
  return best.bounds();
}

// Counting says little of a lopsided set. Its prices bound each question, and tell their order.
Bounds AverageSearch::search_by_prices(Thread& thread, Node& node, std::vector<Candidate>& order,
                                       Incumbent& best) const {
  Prices prices(context_, thread, node.secrets);
  node.bounds.merge({.lower = prices.raise(thread, best.below())});
  if (node.bounds.lower >= best.below()) return best.bounds();

  const auto hopeless = [&](const Candidate& candidate) {
    return prices.least_with(candidate.question) >= best.below();
  };
  std::erase_if(order, hopeless);
  std::ranges::sort(order, {}, [&](const Candidate& candidate) {
    return std::pair(prices.shortfall(candidate.question), candidate.question);
  });
  const Breadth breadth = breadth_for(node);
  order.resize(std::min<size_t>(order.size(), breadth.width));
  const Splits splits(context_, node.secrets);
  breadth.until(thread, order.size(), true, [&](Thread& thread, size_t i) {
    if (hopeless(order[i])) return false;
    const Partition parts = splits.by(thread, order[i].question);
    Sum sum(node, parts, best.shared_below());
    for (Node& part : sum.open) sum.raise(part, [&](Total) { part.recall(thread); });
    count_rests(thread, sum);
    if (!sum.open.empty())
      sum.raise(sum.open[0], [&](Total) {
        sum.open[0].bounds.merge({.lower = prices.least_for(sum.open[0].secrets)});
      });
    // The sides are soon solved, and the main part then knows what it must reach.
    for (size_t k = sum.open.size(); k-- > 0;)
      sum.raise(sum.open[k], [&](Total enough) {
        prices.hand_down(thread);
        solve(thread, sum.open[k], enough, enough);
      });
    best.add(order[i].question, std::min(sum.total, kInfinite));
    return best.below() <= node.bounds.lower;
  });
  return best.bounds();
}

// In hard mode, the most even questions often lead into a trap: a few words that differ in one
// letter, which no allowed question tells apart in time. A narrow search would then find no
// strategy at all. So it tries the most even of those that are proved to win within the depth.
bool AverageSearch::avoids_traps(const Node& node) const {
  return context_.settings.hard && node.depth != kAnyDepth && breadth_for(node).is_narrow();
}

void AverageSearch::keep_winning(Thread& thread, const Node& node,
                                 std::vector<Candidate>& order) const {
  const WorstSearch worst(context_, Breadth());
  const auto less_even = [](const Candidate& a, const Candidate& b) { return more_even(b, a); };
  std::vector<Candidate> waiting = std::exchange(order, {});
  std::ranges::make_heap(waiting, less_even);
  for (; !waiting.empty() && order.size() < breadth_.width; waiting.pop_back()) {
    std::ranges::pop_heap(waiting, less_even);
    if (worst.decide_asking(thread, node, node.depth, waiting.back().question) == Outcome::kWon)
      order.push_back(waiting.back());
  }
}

std::vector<Candidate> AverageSearch::candidates(Thread& thread, const Node& node, Total& below,
                                                 Total useful) const {
  const bool is_rough = rough_ && breadth_for(node).is_narrow();
  return measure_.candidates(thread, node, below, useful, is_rough ? breadth_.width : 0);
}

// The total with a question that makes these parts: exact if it beats the best, else a lower bound.
Total AverageSearch::total_with(Thread& thread, const Node& node, const Partition& parts,
                                const Incumbent& best) const {
  Sum sum(node, parts, best.shared_below());
  sum.count_parts(thread);
  if (!sum.refuted()) search_parts(thread, sum);
  return std::min(sum.total, kInfinite);
}

// It passes over a part of which the memo or a search has said more than its size does.
void AverageSearch::count_rests(Thread& thread, Sum& sum) const {
  if (!measure_.goes_by_size()) return;
  for (Node& part : sum.open) {
    const size_t size = part.secrets.size();
    if (!is_lopsided(context_, size, size, tuning::kForRests)) return;
    if (part.exact() ||
        part.bounds.lower > measure_.least(context_, part.secrets, part.depth, part.capacity))
      continue;
    sum.raise(part, [&](Total) {
      const Rests rests(context_, thread, part.secrets, part.capacity);
      part.bounds.merge({.lower = rests.least_total(size)});
    });
  }
}

void AverageSearch::search_parts(Thread& thread, Sum& sum) const {
  std::vector<Node>& open = sum.open;
  for (Node& part : open) sum.raise(part, [&](Total) { part.recall_if_worthwhile(thread); });
  count_rests(thread, sum);

  // Each part is asked for its share of what is missing, the cheapest first. A part that falls
  // short is then exact, and the others are asked for more.
  const bool in_shares = context_.use("share-deficit") && !(rough_ && breadth_.width == 1);
  for (Total below; in_shares && (below = sum.below()) < kInfinite && sum.total < below;) {
    const Estimates& estimates = context_.tools(thread).estimates;
    Shares shares;
    for (const Node& part : open) {
      const Bulk bulk = Bulk::of(context_.game, part.secrets);
      shares.add(bulk, part.bounds, estimates.total(bulk));
    }
    if (!shares.settle(double(below - sum.total))) break;
    bool has_asked = false;
    for (size_t i = open.size(); i-- > 0;)
      sum.raise(open[i], [&](Total enough) {
        const Total lower = open[i].bounds.lower, share = shares.take(i, enough - lower);
        has_asked |= share > 0;
        solve(thread, open[i], lower + share, enough);
      });
    if (!has_asked) break;  // Beside huge weights, rounding can leave no share.
  }
  for (Node& part : open)
    sum.raise(part, [&](Total enough) { solve(thread, part, enough, enough); });
}

FlatTree AverageSearch::tree(Thread& thread, Position position, int depth) const {
  const auto choose = [&](Position met, int level) {
    const int left = depth == kAnyDepth ? depth : depth - level;
    Bounds bounds = total(thread, met, left, kInfinite);
    // A narrow search may not find again what the memo has dropped.
    if (bounds.upper == kInfinite)
      bounds = AverageSearch(context_, Breadth()).total(thread, met, left, kInfinite);
    if (bounds.upper == kInfinite) throw std::logic_error("a won position was lost");
    return bounds.question;
  };
  FlatTree tree;
  grow_tree(context_, thread, position, choose, tree);
  return tree;
}

}  // namespace gametree
