#include "searches/memory_one.hpp"

#include <algorithm>

#include "searches/quick.hpp"

namespace gametree {
namespace {

// Lists of all questions in every frame would outgrow the memory of a large game.
constexpr size_t kMostListed = size_t{1} << 22, kLeastListed = 256;

// Each restart tries the questions in another order. A rank is stretched by kStretch and some noise
// under kNoise, times a factor under kNoiseLevels that the seed picks. A possible secret gains
// kPossibleBonus, and so goes before a question that is a little more even.
constexpr uint64_t kStretch = 4096, kNoise = 256, kNoiseLevels = 4;
constexpr int64_t kPossibleBonus = 2 * kStretch;

uint64_t pair_of(Question question, int answer) { return uint64_t{question} << 16 | answer; }

}  // namespace

Outcome MemoryOneSearch::run(Secrets secrets, int depth) {
  tasks_.push_back({secrets, depth, -1, UINT64_MAX, -1});
  for (int agenda = 0; agenda >= 0; agenda = schedule_parts(int(frames_.size()) - 1)) {
    open(tasks_[agenda]);
    while (!choose(frames_.back()))
      if (!jump_back()) return exhaustive_ ? Outcome::kLost : Outcome::kOpen;
  }
  return Outcome::kWon;
}

void MemoryOneSearch::open(const Task& task) {
  Frame& frame = frames_.emplace_back(Frame{task, tasks_.size()});
  if (task.parent >= 0) frame.causes.push_back(task.parent);
  const auto [rule, is_new] = rules_.try_emplace(task.pair, int(frames_.size()) - 1);
  frame.owns_rule = is_new;
  if (is_new) return list_choices(frame, tries_secrets_first(task.secrets));
  frame.causes.push_back(rule->second);
  frame.choices = {frames_[rule->second].question};
  frame.complete = true;
}

bool MemoryOneSearch::choose(Frame& frame) {
  for (;;) {
    if (frame.choices.empty() && !frame.complete) list_choices(frame, false);
    if (frame.choices.empty()) return false;
    frame.question = frame.choices.back();
    frame.choices.pop_back();
    if (may_win(frame)) return true;
  }
}

void MemoryOneSearch::list_choices(Frame& frame, bool possible_only) {
  const Secrets secrets = frame.task.secrets;
  const Game& game = context_.game;
  frame.complete = !possible_only || frame.task.depth == 1;
  if (possible_only && secrets.size() == 1) return frame.choices.assign(1, secrets[0]);

  Tools& tools = context_.tools(thread_);
  const Selection selection = possible_only ? tools.chooser.these(secrets) : tools.chooser.each({});
  Filter filter;
  if (context_.use("capacity"))
    filter.largest = uint32_t(std::max<size_t>(1, Capacity::of(game)[frame.task.depth - 1]));
  std::vector<Candidate> order = tools.counter.sizes(thread_, secrets, selection, filter);
  if (!possible_only && tries_secrets_first(secrets))
    std::erase_if(order, [](const Candidate& candidate) { return candidate.possible; });

  for (Candidate& candidate : order) {
    const uint64_t noise = mix(mix(seed_ * kMaxCodes + secrets[0]) + candidate.question) % kNoise;
    candidate.rank *= kStretch + noise * (seed_ % kNoiseLevels);
    candidate.rank += int64_t(noise) - kPossibleBonus * candidate.possible;
  }
  if (const size_t most = std::max(kLeastListed, kMostListed / game.question_count());
      order.size() > most) {
    std::nth_element(order.begin(), order.begin() + most, order.end(), more_even);
    order.resize(most);
    exhaustive_ = false;
  }
  std::sort(order.begin(), order.end(), more_even);
  // Relabeling a whole map gives another, so the first question of a game is free up to symmetry.
  if (frame.task.parent < 0 && secrets.size() == game.question_count())
    tools.chooser.keep_one_per_orbit(thread_, {secrets}, order);
  for (size_t i = order.size(); i-- > 0;) frame.choices.push_back(order[i].question);
}

bool MemoryOneSearch::may_win(Frame& frame) {
  context_.tools(thread_).splitter.split(thread_, frame.task.secrets, frame.question, frame.parts);
  if (!context_.use("unrestricted-first")) return frame.task.depth > 1 || frame.parts.size() == 0;
  for (const Part& part : frame.parts) {
    const Outcome outcome = unrestricted_.decide(thread_, part, frame.task.depth - 1).outcome;
    if (outcome == Outcome::kOpen) exhaustive_ = false;
    if (outcome != Outcome::kWon) return false;
  }
  return true;
}

// Puts a frame's parts on the agenda and returns its top: forced ones first, since they fail
// soonest, and then the largest.
int MemoryOneSearch::schedule_parts(int index) {
  const Frame& frame = frames_[index];
  tasks_.resize(frame.tasks_before);
  int top = frame.task.below;
  for (const bool forced : {false, true})
    for (size_t i = frame.parts.size(); i-- > 0;) {
      const uint64_t pair = pair_of(frame.question, frame.parts[i].answer);
      if (is_named(frame.parts[i]) || rules_.contains(pair) != forced) continue;
      tasks_.push_back({frame.parts[i].secrets, frame.task.depth - 1, index, pair, top});
      top = int(tasks_.size()) - 1;
    }
  return top;
}

// Leaves the last frame, which has no choice left. Returns false if no frame can help it.
bool MemoryOneSearch::jump_back() {
  std::vector<int> causes = std::move(frames_.back().causes);
  if (!context_.use("backjump") && frames_.size() > 1) causes.push_back(int(frames_.size()) - 2);
  if (causes.empty()) return false;
  const int latest = *std::max_element(causes.begin(), causes.end());
  while (std::ssize(frames_) > latest + 1) drop_frame();
  std::vector<int>& kept = frames_.back().causes;
  for (int cause : causes)
    if (cause != latest && std::find(kept.begin(), kept.end(), cause) == kept.end())
      kept.push_back(cause);
  return true;
}

void MemoryOneSearch::drop_frame() {
  if (frames_.back().owns_rule) rules_.erase(frames_.back().task.pair);
  frames_.pop_back();
}

FlatTree MemoryOneSearch::tree() const {
  FlatTree tree;
  for (const Frame& frame : frames_) {
    tree.questions.push_back(frame.question);
    tree.witnesses.push_back(witness(frame.task.secrets, frame.question));
    tree.parents.push_back(frame.task.parent);
  }
  for (size_t index = 0; index < frames_.size(); index++)
    for (const Part& part : frames_[index].parts) {
      if (!is_named(part)) continue;
      tree.questions.push_back(part.secrets[0]);
      tree.witnesses.push_back(part.secrets[0]);
      tree.parents.push_back(int32_t(index));
    }
  return tree;
}

}  // namespace gametree
