#include "searches/worst_attempt.hpp"

#include "lopsided/cover.hpp"
#include "searches/supersets.hpp"

namespace gametree {
namespace {

// To count the answer of one secret to one question that no lost set refutes.
constexpr uint64_t kCountCost = 40;

// Whether a set would be won even if each question split it only half as well as one can.
bool has_slack(size_t secrets, int depth, Capacity capacity) {
  return secrets << std::min(depth - 1, 20) <= capacity[depth];
}

}  // namespace

WorstSearch::Attempt::Attempt(const WorstSearch& search, Thread& thread, Position position,
                              int depth, Capacity capacity, Unrefuted& unrefuted)
    : search_(search),
      context_(search.context_),
      thread_(thread),
      position_(position),
      depth_(depth),
      capacity_(capacity),
      unrefuted_(unrefuted),
      splits_(context_, position.secrets),
      crowded_(context_, thread, position.secrets, depth) {}

Decision WorstSearch::Attempt::run() {
  // 1. Counting the parts of every question is dear, so a few likely ones come before that.
  if (wins_with_a_possible_secret() || wins_with_a_sample()) return won();

  // 2. The count leaves the questions with no part that is too large.
  std::vector<Candidate> order =
      search_.candidates_among(thread_, position_, depth_, capacity_, unrefuted_);
  if (order.empty()) return {Outcome::kLost};

  // 3. A lopsided set needs a cover, whose questions then count as the most even.
  const size_t size = position_.secrets.size();
  const bool covers = context_.use("cover") && capacity_[depth_] >= tuning::kCoverRoom * size &&
                      is_lopsided(context_, size, order, tuning::kForCover);
  const auto is_uncovered = [&](size_t most_spare) {
    return !may_be_covered(context_, thread_, position_.secrets, depth_, capacity_, most_spare,
                           order);
  };
  if (covers && is_uncovered(tuning::kMostSpare)) return {Outcome::kLost};

  // 4. The most even question often wins, and saves sorting the others. If it does not, a dearer
  // cover may know better.
  const uint64_t before = thread_.spent();
  std::vector<Secret> failed;
  if (wins(thread_, std::ranges::min(order, more_even), &failed)) return won();
  if (covers && is_uncovered(tuning::kMostLateSpare)) return {Outcome::kLost};
  if (covers && wins(thread_, std::ranges::min(order, more_even), &failed)) return won();
  const uint64_t first_work = thread_.spent() - before;

  // 5. The set now looks lost, and a subset may show that sooner.
  if (order.size() > 1) {
    const Outcome slice = search_.decide_slice(thread_, position_, depth_, capacity_);
    if (slice != Outcome::kWon) return {slice};
  }

  // 6. All other questions.
  if (wins_with_the_others(order, failed, first_work)) return won();
  return {is_open_ ? Outcome::kOpen : Outcome::kLost};
}

bool WorstSearch::Attempt::wins_with_a_possible_secret() {
  const size_t size = position_.secrets.size();
  if (context_.settings.consistent || !context_.game.has_guesses() ||
      !has_slack(size, depth_, capacity_))
    return false;
  const std::optional<Candidate> quick = quick_question(
      context_, thread_, position_.secrets, largest_part(context_, size, depth_, capacity_));
  return quick && wins(thread_, *quick);
}

// Tries the best question of one sample after another. Each that fails leaves a lost set, and this
// goes on for as long as those spare more counting than the tries cost.
bool WorstSearch::Attempt::wins_with_a_sample() {
  const Secrets secrets = position_.secrets;
  Surveyor& surveyor = context_.tools(thread_).surveyor;
  std::optional<std::vector<Question>> left = unrefuted_.list();
  while (left && left->size() > tuning::kLongCount) {
    const uint64_t before = thread_.spent();
    const size_t count = left->size();
    std::array<Question, kTile> sample;
    for (size_t i = 0; i < kTile; i++) sample[i] = (*left)[i * count / kTile];
    const std::vector<Candidate> telling =
        surveyor.among(thread_, secrets, sample, {.largest = uint32_t(secrets.size() - 1)});
    if (telling.empty()) break;
    if (wins(thread_, std::ranges::min(telling, more_even))) return true;
    left = unrefuted_.list();
    const uint64_t spared = kCountCost * secrets.size() * (count - left->size());
    if (spared < thread_.spent() - before) break;
  }
  return false;
}

bool WorstSearch::Attempt::wins_with_the_others(std::vector<Candidate>& order, Secrets first_failed,
                                                uint64_t first_work) {
  const Breadth& breadth = search_.breadth_;
  const size_t width =
      size_t{breadth.width} * (depth_ <= tuning::kNearEnd ? tuning::kWiderNearEnd : 1);
  const size_t sorted = depth_ <= tuning::kNearEnd ? tuning::kSortedNearEnd : SIZE_MAX;
  const bool keeps_all =
      breadth.arrange(context_.tools(thread_).chooser, thread_, position_, order, width, sorted);

  Supersets supersets(context_, order);
  supersets.add(thread_, 0, first_failed, first_work);
  const bool is_shared = worth_sharing(position_.secrets.size(), depth_);
  const bool tries_all =
      breadth.until(thread_, order.size(), is_shared, [&](Thread& thread, size_t place) {
        if (place == 0 || supersets.refuted(place)) return false;
        const uint64_t before = thread.spent();
        std::vector<Secret> failed;
        if (wins(thread, order[place], &failed)) return true;
        supersets.add(thread, place, failed, thread.spent() - before);
        return false;
      });
  if (!keeps_all || !tries_all) is_open_ = true;
  return winner_ != kNoQuestion;
}

bool WorstSearch::Attempt::wins(Thread& thread, const Candidate& candidate,
                                std::vector<Secret>* failed) {
  const Question question = candidate.question;
  if (!unrefuted_.has(question)) return false;

  // Most questions fail on their most crowded or largest part, so the others are not even listed
  // at first.
  std::unique_ptr<Secret[]> room;
  std::optional<Part> hardest = crowded_.of(thread, question, room);
  if (!hardest) hardest = splits_.largest_part(thread, candidate, room);
  if (hardest) {
    const Outcome outcome = search_.decide(thread, *hardest, depth_ - 1, capacity_).outcome;
    if (!is_won(thread, question, {outcome, *hardest}, failed)) return false;
  }

  const Partition parts = splits_.by(thread, question);
  const Trial trial = search_.decide_parts(thread, parts, depth_ - 1, capacity_);
  if (!is_won(thread, question, trial, failed)) return false;
  winner_ = question;
  return true;
}

// Learns from the part where it is not.
bool WorstSearch::Attempt::is_won(Thread& thread, Question question, Trial trial,
                                  std::vector<Secret>* failed) {
  if (trial.outcome == Outcome::kWon) return true;
  if (trial.outcome == Outcome::kOpen) is_open_ = true;
  else unrefuted_.learn(thread, question, trial.part);
  if (failed) failed->assign(trial.part.secrets.begin(), trial.part.secrets.end());
  return false;
}

}  // namespace gametree
