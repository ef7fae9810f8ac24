#include "worst.hpp"

#include <algorithm>
#include <stdexcept>

#include "quick.hpp"
#include "splits.hpp"

namespace gametree {
namespace {

// What the memo keeps of a set: bounds on its value, and for each depth the widest search that
// left it open.
constexpr uint64_t kValue = topic(Topic::kWorst);
constexpr uint64_t open_at(int depth) { return topic(Topic::kWorstOpen, depth); }

// Smaller positions are over before another thread could join.
bool worth_sharing(size_t secrets, int depth) { return depth >= 4 && secrets >= 12; }

// Whether a set would be won even if each question split it only half as well as one can.
bool has_slack(size_t secrets, int depth, Capacity capacity) {
  return secrets << std::min(depth - 1, 20) <= capacity[depth];
}

}  // namespace

Verdict WorstSearch::decide(Hand& hand, Set secrets, int depth, Capacity capacity) const {
  if (std::ssize(secrets) <= depth) return {Outcome::kWon, secrets[0]};  // ask each in turn
  if (depth <= 1) return {Outcome::kLost};
  if (context_.use.capacity && secrets.size() > capacity[depth]) return {Outcome::kLost};
  if (depth == 2 && context_.use.last_two) return decide_in_two(hand, secrets);

  const Position position(context_, hand, secrets);
  const Bounds known = position.recall(kValue);
  if (known.upper <= uint32_t(depth)) return {Outcome::kWon, known.question};
  if (known.lower > uint32_t(depth)) return {Outcome::kLost};
  if (width_ != kFullWidth && position.recall(open_at(depth)).lower >= width_)
    return {Outcome::kOpen};

  const Verdict verdict = search(hand, secrets, depth, capacity);
  if (verdict.outcome == Outcome::kWon)
    position.learn(hand, kValue, {.upper = uint32_t(depth), .question = verdict.question});
  else if (verdict.outcome == Outcome::kLost)
    position.learn(hand, kValue, {.lower = uint32_t(depth + 1)});
  else position.learn(hand, open_at(depth), {.lower = width_});
  return verdict;
}

// Two questions win a set exactly if the first gives each secret an answer of its own.
Verdict WorstSearch::decide_in_two(Hand& hand, Set secrets) const {
  Splitter& splitter = context_.splitter(hand);
  const int size = int(secrets.size());
  if (2 * size <= context_.game.answers() && context_.game.size() > 2000) {
    const auto [parts, question] = splitter.most_parts_by_possible(hand, secrets);
    if (parts == size) return {Outcome::kWon, question};
  }
  splitter.aim_within(hand, secrets, 1);
  splitter.count_parts(hand, size);
  return splitter.reached ? Verdict{Outcome::kWon, *splitter.reached} : Verdict{Outcome::kLost};
}

// The set is won if some question leaves only parts that are won in one question fewer.
Verdict WorstSearch::search(Hand& hand, Set secrets, int depth, Capacity capacity) const {
  std::atomic<bool> open{false};
  std::atomic<int64_t> winner{-1};
  Splits splits(context_, secrets);
  const auto wins = [&](Hand& hand, Code question) {
    Partition parts;
    if (!splits.split(hand, question, parts)) return false;
    const Outcome outcome = decide_parts(hand, parts, depth - 1, capacity);
    if (outcome == Outcome::kOpen) open = true;
    if (outcome == Outcome::kWon) winner = question;
    return outcome == Outcome::kWon;
  };

  // A possible secret that does saves counting for all questions.
  if (!context_.settings.consistent && has_slack(secrets.size(), depth, capacity)) {
    const auto quick =
        quick_question(context_, hand, secrets, room(secrets.size(), depth, capacity));
    if (quick && wins(hand, *quick)) return {Outcome::kWon, *quick};
  }

  std::vector<Candidate> order = candidates(hand, secrets, depth, capacity);
  if (order.empty()) return {Outcome::kLost};
  const Code best = std::min_element(order.begin(), order.end(), more_even)->question;
  if (wins(hand, best)) return {Outcome::kWon, best};

  if (width_ != kFullWidth && order.size() > size_t{64} * width_) {
    std::nth_element(order.begin(), order.begin() + 64 * width_, order.end(), more_even);
    order.resize(64 * width_), open = true;
  }
  std::sort(order.begin(), order.end(), more_even);
  context_.splitter(hand).keep_one_per_orbit(hand, secrets, order);
  if (order.size() > width_) order.resize(width_), open = true;
  hand.until(order.size(), worth_sharing(secrets.size(), depth),
             [&](Hand& hand, size_t i) { return i > 0 && wins(hand, order[i].question); });
  if (winner >= 0) return {Outcome::kWon, Code(winner)};
  return {open ? Outcome::kOpen : Outcome::kLost};
}

std::vector<Code> WorstSearch::questions(Hand& hand, Set secrets, int depth) const {
  Capacity capacity = Capacity::of(context_.game);
  std::vector<Candidate> order = candidates(hand, secrets, depth, capacity);
  std::sort(order.begin(), order.end(), more_even);
  context_.splitter(hand).keep_one_per_orbit(hand, secrets, order);
  std::vector<Code> codes;
  for (const Candidate& candidate : order) codes.push_back(candidate.question);
  return codes;
}

// The largest part that a question may leave. One that leaves the whole set gains nothing.
uint32_t WorstSearch::room(size_t secrets, int depth, Capacity capacity) const {
  return uint32_t(std::min(secrets - 1, context_.use.capacity ? capacity[depth - 1] : secrets));
}

// The questions that counting does not refute. Lowers the capacity to that of this set.
std::vector<Candidate> WorstSearch::candidates(Hand& hand, Set secrets, int depth,
                                               Capacity& capacity) const {
  Splitter& splitter = context_.splitter(hand);
  const Filter filter{.largest = room(secrets.size(), depth, capacity)};
  const bool narrowed = splitter.aim_within(hand, secrets, filter.largest);
  std::vector<Candidate> found = splitter.count_sizes(hand, filter);
  if (!context_.use.most_parts || narrowed || found.size() < 8) return found;

  const Most most = splitter.count_parts(hand, capacity.parts);
  if (splitter.reached) return found;
  capacity = capacity.within(most);
  const uint32_t largest = room(secrets.size(), depth, capacity);
  std::erase_if(found, [&](const Candidate& candidate) { return candidate.largest > largest; });
  return found;
}

// The outcome of the first part that is not won, if there is one.
Outcome WorstSearch::decide_parts(Hand& hand, const Partition& parts, int depth,
                                  Capacity capacity) const {
  std::atomic<bool> lost{false}, open{false};
  const bool shared = parts.size() > 2 && worth_sharing(parts[2].secrets.size(), depth + 1);
  hand.until(parts.size(), shared, [&](Hand& hand, size_t i) {
    const Outcome outcome = decide(hand, parts[i].secrets, depth, capacity).outcome;
    if (outcome != Outcome::kWon) (outcome == Outcome::kLost ? lost : open) = true;
    return outcome != Outcome::kWon;
  });
  return lost ? Outcome::kLost : open ? Outcome::kOpen : Outcome::kWon;
}

Tree worst_tree(Context& context, Hand& hand, Set secrets, int depth) {
  // The memo has most answers. What it has dropped is found again, by narrow searches first.
  const auto choose = [&](Set set, int level) {
    if (std::ssize(set) <= depth - level) return *quick_question(context, hand, set);
    for (uint32_t width = 4;; width = width < 4096 ? 4 * width : WorstSearch::kFullWidth) {
      const Verdict verdict = WorstSearch(context, width).decide(hand, set, depth - level);
      if (verdict.outcome == Outcome::kWon) return verdict.question;
      if (verdict.outcome == Outcome::kLost) throw std::logic_error("a won position was lost");
    }
  };
  Tree tree;
  grow_tree(context, hand, secrets, choose, tree);
  return tree;
}

}  // namespace gametree
