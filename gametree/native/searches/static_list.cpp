#include "searches/static_list.hpp"

#include <algorithm>
#include <numeric>

#include "searches/quick.hpp"

namespace gametree {
namespace {

constexpr int kUnlimited = 1 << 20;
constexpr size_t kGreedyScorings = size_t{1} << 26;  // for each question of the first list

}  // namespace

Outcome StaticSearch::run(int length) {
  Groups groups;
  if (secrets_.size() > 1) groups.emplace_back(secrets_.begin(), secrets_.end());
  if (length >= 0) return extend(groups, length);
  while (!groups.empty()) {
    questions_.push_back(next_questions(groups, kUnlimited)[0]);
    groups = refined(groups, questions_.back());
  }
  return Outcome::kWon;
}

// How many secrets so many questions can tell apart. The winning answer has only one.
size_t StaticSearch::capacity(int questions) const {
  if (!context_.use("capacity") && questions > 0) return kMaxCodes;
  size_t secrets = 1;
  for (int k = 0; k < questions && secrets < kMaxCodes; k++)
    secrets = 1 + Capacity::of(context_.game).branches * secrets;
  return std::min(secrets, kMaxCodes);
}

Outcome StaticSearch::extend(const Groups& groups, int more) {
  if (groups.empty()) return Outcome::kWon;
  if (groups[0].size() > capacity(more)) return Outcome::kLost;
  if (more == 1 || questions_.empty() || !context_.use("memo")) return search(groups, more);

  std::vector<Question> asked = questions_;
  std::sort(asked.begin(), asked.end());
  const bool whole = secrets_.size() == context_.game.question_count();
  const Key list = whole && context_.use("canonical") && !context_.game.rigid()
                       ? canonical_form(context_.game, {asked}, context_.tools(thread_).scratch).key
                       : context_.game.key(asked);
  // The entry's lower bound is the widest search that failed.
  Key key = list.salted(topic(Topic::kStatic, more));
  if (!whole) key += context_.game.key(secrets_);
  const uint64_t before = thread_.spent();
  const uint32_t failed = context_.memo.find(key).lower;
  if (failed == Breadth::kFullWidth) return Outcome::kLost;
  if (failed >= width_) return Outcome::kOpen;
  const Outcome outcome = search(groups, more);
  const uint32_t width = outcome == Outcome::kLost ? Breadth::kFullWidth : width_;
  if (outcome != Outcome::kWon)
    context_.memo.learn(key, {.lower = width}, thread_.spent() - before,
                        size_t{1} << std::min(more, 20));
  return outcome;
}

Outcome StaticSearch::search(const Groups& groups, int more) {
  std::vector<Question> order = next_questions(groups, more);
  Outcome outcome = order.size() > width_ ? Outcome::kOpen : Outcome::kLost;
  order.resize(std::min<size_t>(order.size(), width_));
  for (Question question : order) {
    questions_.push_back(question);
    outcome = std::max(outcome, extend(refined(groups, question), more - 1));
    if (outcome == Outcome::kWon) break;
    questions_.pop_back();
  }
  return outcome;
}

// The questions that counting does not rule out, those that leave the fewest pairs first.
std::vector<Question> StaticSearch::next_questions(const Groups& groups, int more) {
  std::vector<Question> questions = separating_a_pair(groups);
  if (const size_t most = std::max(kTile, kGreedyScorings / secrets_.size());
      more == kUnlimited && questions.size() > most) {
    for (size_t i = 0; i < most; i++)
      std::swap(questions[i], questions[i + mix(i) % (questions.size() - i)]);
    questions.resize(most);
  }

  Tools& tools = context_.tools(thread_);
  std::vector<int64_t> pairs(questions.size());
  for (size_t g = 0; g < groups.size() && !questions.empty(); g++) {
    const Selection selection = tools.chooser.these(questions);
    size_t from = 0, to = 0;
    for (const Candidate& kept : tools.counter.sizes(thread_, groups[g], selection,
                                                     {.largest = uint32_t(capacity(more - 1))})) {
      while (questions[from] != kept.question) from++;
      pairs[to] = pairs[from] + kept.rank;
      questions[to++] = questions[from++];
    }
    questions.resize(to);
  }

  std::vector<uint32_t> order(questions.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return pairs[a] < pairs[b]; });
  for (uint32_t& place : order) place = questions[place];
  return order;
}

// The questions that tell apart the two most alike secrets that a short look finds.
std::vector<Question> StaticSearch::separating_a_pair(const Groups& groups) {
  const Game& game = context_.game;
  Secret first = groups[0][0], second = groups[0][1];
  for (size_t g = 0; g < std::min<size_t>(groups.size(), 16); g++)
    for (size_t i = 1; i < std::min<size_t>(groups[g].size(), 16); i++)
      if (game.answer(groups[g][i - 1], groups[g][i]) > game.answer(first, second)) {
        first = groups[g][i - 1];
        second = groups[g][i];
      }

  std::vector<Question> questions;
  for (Question code = 0; code < game.question_count(); code++)
    if (game.answer(code, first) != game.answer(code, second) ||
        (!context_.use("one-pair") && !std::count(questions_.begin(), questions_.end(), code)))
      questions.push_back(code);
  thread_.spend(20000 + 200 * game.question_count());
  return questions;
}

StaticSearch::Groups StaticSearch::refined(const Groups& groups, Question question) {
  Groups result;
  Partition parts;
  for (const std::vector<Secret>& group : groups) {
    context_.tools(thread_).splitter.split(thread_, group, question, parts);
    for (const Part& part : parts)
      if (part.secrets.size() > 1) result.emplace_back(part.secrets.begin(), part.secrets.end());
  }
  std::stable_sort(result.begin(), result.end(),
                   [](auto& a, auto& b) { return a.size() > b.size(); });
  return result;
}

}  // namespace gametree
