#include "searches/worst.hpp"

#include <algorithm>
#include <stdexcept>

#include "searches/quick.hpp"
#include "splitting/distinct_partitions.hpp"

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

Decision WorstSearch::decide(Thread& thread, Secrets secrets, int depth, Capacity capacity) const {
  if (std::ssize(secrets) <= depth) return {Outcome::kWon, secrets[0]};  // ask each in turn
  if (depth <= 1) return {Outcome::kLost};
  if (context_.use("capacity") && secrets.size() > capacity[depth]) return {Outcome::kLost};
  if (depth == 2 && context_.use("last-two")) return decide_in_two(thread, secrets);

  const Position position(context_, thread, secrets);
  const Bounds known = position.recall(kValue);
  if (known.upper <= uint32_t(depth)) return {Outcome::kWon, known.question};
  if (known.lower > uint32_t(depth)) return {Outcome::kLost};
  if (width_ != kFullWidth && position.recall(open_at(depth)).lower >= width_)
    return {Outcome::kOpen};

  const Decision decision = search(thread, secrets, depth, capacity);
  if (decision.outcome == Outcome::kWon)
    position.learn(thread, kValue, {.upper = uint32_t(depth), .question = decision.question});
  else if (decision.outcome == Outcome::kLost)
    position.learn(thread, kValue, {.lower = uint32_t(depth + 1)});
  else position.learn(thread, open_at(depth), {.lower = width_});
  return decision;
}

Outcome WorstSearch::decide_asking(Thread& thread, Secrets secrets, int depth,
                                   Question question) const {
  if (depth < 1) return Outcome::kLost;
  Partition parts;
  context_.partitioner(thread).split(thread, secrets, question, parts);
  return decide_parts(thread, parts, depth - 1, Capacity::of(context_.game));
}

// Two questions win a set exactly if the first gives each secret an answer of its own.
Decision WorstSearch::decide_in_two(Thread& thread, Secrets secrets) const {
  Partitioner& partitioner = context_.partitioner(thread);
  const int size = int(secrets.size());
  if (2 * size <= std::min(context_.game.answers(), kMaxAnswers) &&
      context_.game.question_count() > 2000) {
    const auto [parts, question] = partitioner.most_parts_by_possible(thread, secrets);
    if (parts == size) return {Outcome::kWon, question};
  }
  const auto [parts, question] = partitioner.best_merit(thread, secrets, {size - 1, size, false});
  return {parts == size ? Outcome::kWon : Outcome::kLost, question};
}

// The set is won if some question leaves only parts that are won in one question fewer.
Decision WorstSearch::search(Thread& thread, Secrets secrets, int depth, Capacity capacity) const {
  std::atomic<bool> open{false};
  std::atomic<int64_t> winner{-1};
  DistinctPartitions partitions(context_, secrets);
  const auto wins = [&](Thread& thread, Question question) {
    Partition parts;
    if (!partitions.split(thread, question, parts)) return false;
    const Outcome outcome = decide_parts(thread, parts, depth - 1, capacity);
    if (outcome == Outcome::kOpen) open = true;
    if (outcome == Outcome::kWon) winner = question;
    return outcome == Outcome::kWon;
  };

  // A possible secret that does saves counting for all questions.
  if (!context_.settings.consistent && has_slack(secrets.size(), depth, capacity)) {
    const auto quick =
        quick_question(context_, thread, secrets, room(secrets.size(), depth, capacity));
    if (quick && wins(thread, *quick)) return {Outcome::kWon, *quick};
  }

  std::vector<Candidate> order = candidates(thread, secrets, depth, capacity);
  if (order.empty()) return {Outcome::kLost};
  const Question best = std::min_element(order.begin(), order.end(), more_even)->question;
  if (wins(thread, best)) return {Outcome::kWon, best};

  if (width_ != kFullWidth && order.size() > size_t{64} * width_) {
    std::nth_element(order.begin(), order.begin() + 64 * width_, order.end(), more_even);
    order.resize(64 * width_), open = true;
  }
  std::sort(order.begin(), order.end(), more_even);
  context_.partitioner(thread).keep_one_per_orbit(thread, secrets, order);
  if (order.size() > width_) order.resize(width_), open = true;
  thread.until(order.size(), worth_sharing(secrets.size(), depth),
               [&](Thread& thread, size_t i) { return i > 0 && wins(thread, order[i].question); });
  if (winner >= 0) return {Outcome::kWon, Question(winner)};
  return {open ? Outcome::kOpen : Outcome::kLost};
}

std::vector<Question> WorstSearch::questions(Thread& thread, Secrets secrets, int depth) const {
  Capacity capacity = Capacity::of(context_.game);
  std::vector<Candidate> order = candidates(thread, secrets, depth, capacity);
  std::sort(order.begin(), order.end(), more_even);
  context_.partitioner(thread).keep_one_per_orbit(thread, secrets, order);
  std::vector<Question> codes;
  for (const Candidate& candidate : order) codes.push_back(candidate.question);
  return codes;
}

// The largest part that a question may leave. One that leaves the whole set gains nothing.
uint32_t WorstSearch::room(size_t secrets, int depth, Capacity capacity) const {
  return uint32_t(std::min(secrets - 1, context_.use("capacity") ? capacity[depth - 1] : secrets));
}

// The questions that counting does not refute. Lowers the capacity to that of this set.
std::vector<Candidate> WorstSearch::candidates(Thread& thread, Secrets secrets, int depth,
                                               Capacity& capacity) const {
  Partitioner& partitioner = context_.partitioner(thread);
  Filter filter{.largest = room(secrets.size(), depth, capacity)};
  const bool narrowed = partitioner.aim_within(thread, secrets, filter.largest);
  std::vector<Candidate> found = partitioner.count_sizes(thread, filter);
  if (!context_.use("most-parts") || narrowed || found.size() < 8) return found;

  const MostParts most = partitioner.count_parts(thread, capacity.parts);
  if (partitioner.reached) return found;
  capacity = capacity.within(most);
  const uint32_t largest = room(secrets.size(), depth, capacity);
  std::erase_if(found, [&](const Candidate& candidate) { return candidate.largest > largest; });
  return found;
}

// The outcome of the first part that is not won, if there is one.
Outcome WorstSearch::decide_parts(Thread& thread, const Partition& parts, int depth,
                                  Capacity capacity) const {
  std::atomic<bool> lost{false}, open{false};
  const bool shared = parts.size() > 2 && worth_sharing(parts[2].secrets.size(), depth + 1);
  thread.until(parts.size(), shared, [&](Thread& thread, size_t i) {
    const Outcome outcome = decide(thread, parts[i].secrets, depth, capacity).outcome;
    if (outcome != Outcome::kWon) (outcome == Outcome::kLost ? lost : open) = true;
    return outcome != Outcome::kWon;
  });
  return lost ? Outcome::kLost : open ? Outcome::kOpen : Outcome::kWon;
}

FlatTree worst_tree(Context& context, Thread& thread, Secrets secrets, int depth) {
  // The memo has most answers. What it has dropped is found again, by narrow searches first.
  const auto choose = [&](Secrets set, int level) {
    if (std::ssize(set) <= depth - level) return *quick_question(context, thread, set);
    for (uint32_t width = 4;; width = width < 4096 ? 4 * width : WorstSearch::kFullWidth) {
      const Decision decision = WorstSearch(context, width).decide(thread, set, depth - level);
      if (decision.outcome == Outcome::kWon) return decision.question;
      if (decision.outcome == Outcome::kLost) throw std::logic_error("a won position was lost");
    }
  };
  FlatTree tree;
  grow_tree(context, thread, secrets, choose, tree);
  return tree;
}

}  // namespace gametree
