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

// Where parts must be this small, so few mixtures are left that twins are not worth finding.
constexpr uint32_t kSmallParts = 64;

// A set's own capacity is worth a count if so many questions pass without it. By mixtures, that is
// so unless the set is so many times its largest part.
constexpr size_t kRecountFrom = 8, kRecountWithin = 20;

// With so many questions, a small set first tries whether one of its secrets tells it apart.
constexpr size_t kSecretsFirstFrom = 2000;

// Within this depth, questions are quick to try and evenness says less, so a search is wider.
constexpr int kNearEnd = 3;
constexpr size_t kWiderNearEnd = 4;

// For the gauge: the most even question takes about this much of a refutation.
constexpr double kFirstShare = 1.0 / 3;

// Smaller positions are over before another thread could join.
bool worth_sharing(size_t secrets, int depth) { return depth >= 4 && secrets >= 12; }

// Whether a set would be won even if each question split it only half as well as one can.
bool has_slack(size_t secrets, int depth, Capacity capacity) {
  return secrets << std::min(depth - 1, 20) <= capacity[depth];
}

}  // namespace

Decision WorstSearch::decide(Thread& thread, Position position, int depth, Capacity capacity,
                             Place place) const {
  const Secrets secrets = position.secrets;
  const size_t size = secrets.size();
  if (std::ssize(secrets) <= depth) return {Outcome::kWon, secrets[0]};  // ask each in turn
  if (depth <= 1) return {Outcome::kLost};
  if (context_.use("capacity") && size > capacity[depth]) return {Outcome::kLost};
  if (depth == 2 && context_.use("last-two")) return decide_in_two(thread, position);
  if (context_.tools(thread).surveyor.all_exceed(thread, secrets, room(size, depth, capacity)))
    return {Outcome::kLost};

  const Remembered memo(context_, thread, position);
  const Bounds known = memo.recall(kValue);
  if (known.upper <= uint32_t(depth)) return {Outcome::kWon, known.question};
  if (known.lower > uint32_t(depth)) return {Outcome::kLost};
  if (width_ != kFullWidth && memo.recall(open_at(depth)).lower >= width_) return {Outcome::kOpen};

  const Decision decision = search(thread, position, depth, capacity, place);
  if (decision.outcome == Outcome::kWon)
    memo.learn(thread, kValue, {.upper = uint32_t(depth), .question = decision.question});
  else if (decision.outcome == Outcome::kLost)
    memo.learn(thread, kValue, {.lower = uint32_t(depth + 1)});
  else memo.learn(thread, open_at(depth), {.lower = width_});
  return decision;
}

Outcome WorstSearch::decide_asking(Thread& thread, Position position, int depth,
                                   Question question) const {
  const Secrets secrets = position.secrets;
  if (depth < 1) return Outcome::kLost;
  Partition parts;
  context_.tools(thread).splitter.split(thread, secrets, question, parts);
  context_.gauge.reset(1);
  return decide_parts(thread, parts, depth - 1, Capacity::of(context_.game), {&context_.gauge});
}

// Two questions win a set exactly if the first gives each secret an answer of its own.
Decision WorstSearch::decide_in_two(Thread& thread, Position position) const {
  const Secrets secrets = position.secrets;
  Tools& tools = context_.tools(thread);
  const int size = int(secrets.size());
  if (2 * size <= std::min(context_.game.answers(), kMaxAnswers) &&
      context_.game.question_count() > kSecretsFirstFrom) {
    const Selection possible = tools.chooser.these(secrets);
    if (const auto question = tools.counter.parts(thread, secrets, possible, size).reached)
      return {Outcome::kWon, *question};
  }
  const auto [parts, question] =
      tools.surveyor.best_merit(thread, position, {size - 1, size, false});
  return {parts == size ? Outcome::kWon : Outcome::kLost, question};
}

// The set is won if some question leaves only parts that are won in one question fewer.
Decision WorstSearch::search(Thread& thread, Position position, int depth, Capacity capacity,
                             Place place) const {
  const Secrets secrets = position.secrets;
  std::atomic<bool> open{false};
  std::atomic<int64_t> winner{-1};
  DistinctPartitions partitions(context_, secrets);
  const auto won = [&](Outcome outcome) {
    if (outcome == Outcome::kOpen) open = true;
    return outcome == Outcome::kWon;
  };
  const auto wins = [&](Thread& thread, const Candidate& candidate, Gauge::Dial dial) {
    // Most questions fail on their largest part, so the others are not even listed at first.
    std::unique_ptr<Secret[]> room;
    const Secrets largest = partitions.largest_part(thread, candidate, room);
    if (!largest.empty() && !won(decide(thread, {largest}, depth - 1, capacity, {dial}).outcome))
      return false;
    Partition parts;
    if (!partitions.split(thread, candidate.question, parts)) return false;
    if (!won(decide_parts(thread, parts, depth - 1, capacity, dial))) return false;
    winner = candidate.question;
    return true;
  };

  // A possible secret that does saves counting for all questions.
  if (!context_.settings.consistent && !place.first && has_slack(secrets.size(), depth, capacity)) {
    const auto quick =
        quick_question(context_, thread, secrets, room(secrets.size(), depth, capacity));
    if (quick && wins(thread, *quick, place.dial.start(kFirstShare)))
      return {Outcome::kWon, quick->question};
  }

  std::vector<Candidate> order = candidates(thread, position, depth, capacity);
  if (order.empty()) return {Outcome::kLost};
  if (!place.first) {  // The most even question often wins, and saves sorting the others.
    const Candidate& best = *std::min_element(order.begin(), order.end(), more_even);
    if (wins(thread, best, place.dial.start(kFirstShare))) return {Outcome::kWon, best.question};
    if (order.size() > 1 && slice_is_lost(thread, position, depth, capacity))
      return {Outcome::kLost};
  }

  const size_t width = size_t{width_} * (depth <= kNearEnd ? kWiderNearEnd : 1);
  if (order.size() > kSortedPerTried * width) {
    std::nth_element(order.begin(), order.begin() + kSortedPerTried * width, order.end(),
                     more_even);
    order.resize(kSortedPerTried * width);
    open = true;
  }
  std::sort(order.begin(), order.end(), more_even);
  context_.tools(thread).chooser.keep_one_per_orbit(thread, position, order);
  if (order.size() > width) {
    order.resize(width);
    open = true;
  }

  std::atomic<size_t> refuted{0};
  if (place.first) context_.gauge.reset(order.size());
  thread.until(order.size(), worth_sharing(secrets.size(), depth), [&](Thread& thread, size_t i) {
    const Gauge::Dial dial{place.first ? &context_.gauge : nullptr, i};
    if ((i > 0 || place.first) && wins(thread, order[i], dial)) return true;
    dial.reach(1);
    if (place.dial.gauge)
      place.dial.reach(kFirstShare + (1 - kFirstShare) * double(++refuted) / double(order.size()));
    return false;
  });
  if (winner >= 0) return {Outcome::kWon, Question(winner)};
  return {open ? Outcome::kOpen : Outcome::kLost};
}

// Unless only possible secrets may be asked, a strategy for a set also wins each subset that has
// the same hints: its plays are some of the set's. So a set is lost if its largest slice is: the
// secrets that have one color at one peg. That has far fewer questions that differ. With whites, a
// slice is so much easier than its set that this does not pay.
bool WorstSearch::slice_is_lost(Thread& thread, Position position, int depth,
                                Capacity capacity) const {
  const Secrets secrets = position.secrets;
  const Game& game = context_.game;
  if (!context_.use("slices") || context_.settings.consistent || width_ != kFullWidth ||
      depth < 4 || game.whites() || game.p * game.c > kMaxCells)
    return false;
  const Census census(game, {secrets});
  int commonest = 0;
  for (uint32_t cell = 0, most = 0; cell < uint32_t(game.p * game.c); cell++)
    if (census.count[cell] > most && census.count[cell] < secrets.size())
      most = census.count[commonest = int(cell)];
  std::vector<Secret> slice;
  for (Secret secret : secrets)
    if (game.pegs(secret)[commonest / game.c] == commonest % game.c) slice.push_back(secret);
  const Position part{slice, position.hints};
  return WorstSearch(context_, 1).decide(thread, part, depth, capacity, {}).outcome !=
             Outcome::kWon &&
         decide(thread, part, depth, capacity, {}).outcome == Outcome::kLost;
}

std::vector<Question> WorstSearch::questions(Thread& thread, Position position, int depth) const {
  Capacity capacity = Capacity::of(context_.game);
  std::vector<Candidate> order = candidates(thread, position, depth, capacity);
  std::sort(order.begin(), order.end(), more_even);
  context_.tools(thread).chooser.keep_one_per_orbit(thread, position, order);
  std::vector<Question> codes;
  for (const Candidate& candidate : order) codes.push_back(candidate.question);
  return codes;
}

// The largest part that a question may leave. One that leaves the whole set gains nothing.
uint32_t WorstSearch::room(size_t secrets, int depth, Capacity capacity) const {
  return uint32_t(std::min(secrets - 1, context_.use("capacity") ? capacity[depth - 1] : secrets));
}

// The questions that counting does not refute. Lowers the capacity to that of this set.
std::vector<Candidate> WorstSearch::candidates(Thread& thread, Position position, int depth,
                                               Capacity& capacity) const {
  const Secrets secrets = position.secrets;
  Tools& tools = context_.tools(thread);
  Filter filter{.largest = room(secrets.size(), depth, capacity)};
  if (tools.surveyor.by_mixtures(secrets.size(), filter.largest) && filter.largest < kSmallParts) {
    if (context_.use("most-parts") && secrets.size() < kRecountWithin * filter.largest) {
      const int parts =
          tools.surveyor.best_merit(thread, position, {0, capacity.parts, false}).merit;
      capacity = capacity.within({parts, parts, parts + 1});
      filter.largest = room(secrets.size(), depth, capacity);
    }
    return tools.surveyor.candidates(thread, position, filter);
  }
  if (const auto few = tools.chooser.few_within(thread, position, filter.largest))
    return tools.counter.sizes(thread, secrets, *few, filter);
  const Selection allowed = tools.chooser.allowed(thread, position);
  std::vector<Candidate> found = tools.counter.sizes(thread, secrets, allowed, filter);
  if (!context_.use("most-parts") || found.size() < kRecountFrom) return found;

  const auto [most, reached] = tools.counter.parts(thread, secrets, allowed, capacity.parts);
  if (reached) return found;
  capacity = capacity.within(most);
  const uint32_t largest = room(secrets.size(), depth, capacity);
  std::erase_if(found, [&](const Candidate& candidate) { return candidate.largest > largest; });
  return found;
}

// The outcome of the first part that is not won, if there is one. The largest is the likeliest to
// be lost. But in hard mode that is a small one with many greens, which is also quick to decide.
Outcome WorstSearch::decide_parts(Thread& thread, const Partition& parts, int depth,
                                  Capacity capacity, Gauge::Dial dial) const {
  std::atomic<bool> lost{false}, open{false};
  const bool shared = parts.size() > 2 && worth_sharing(parts[2].secrets.size(), depth + 1);
  thread.until(parts.size(), shared, [&](Thread& thread, size_t i) {
    const Part& part = parts[context_.settings.hard ? parts.size() - 1 - i : i];
    const Outcome outcome = decide(thread, part, depth, capacity, {dial}).outcome;
    if (outcome != Outcome::kWon) (outcome == Outcome::kLost ? lost : open) = true;
    return outcome != Outcome::kWon;
  });
  return lost ? Outcome::kLost : open ? Outcome::kOpen : Outcome::kWon;
}

FlatTree worst_tree(Context& context, Thread& thread, Position position, int depth) {
  // The memo has most answers. What it has dropped is found again, by narrow searches first.
  const auto choose = [&](Position met, int level) {
    if (std::ssize(met.secrets) <= depth - level)
      return quick_question(context, thread, met.secrets)->question;
    for (uint32_t width = 4;; width = width < 4096 ? 4 * width : WorstSearch::kFullWidth) {
      const Decision decision = WorstSearch(context, width).decide(thread, met, depth - level);
      if (decision.outcome == Outcome::kWon) return decision.question;
      if (decision.outcome == Outcome::kLost) throw std::logic_error("a won position was lost");
    }
  };
  FlatTree tree;
  grow_tree(context, thread, position, choose, tree);
  return tree;
}

}  // namespace gametree
