#include "keys/total_cost.hpp"

#include <stdexcept>

#include "tuning/keys.hpp"
#include "tuning/work.hpp"

namespace gametree {

Bounds TotalCost::least(Thread& thread, Place place, Total below) {
  thread.spend(kCallCost + place.held.size() * kScalarCost);
  if (is_over(table_, place.held)) return {0, 0, kNoQuestion};
  if (place.limit == 0) return {kInfinite};
  // No question is asked twice, and with one answer to a cell, each rules out a row.
  const size_t longest = table_.has_several ? place.questions.size() : place.held.size() - 1;
  if (size_t(place.limit) >= longest) place.limit = Allowance::kAnyNumber;

  // 1. The memo.
  const bool is_remembered = place.held.size() >= tuning::kLeastRowsRemembered;
  Key key;
  Bounds known;
  if (is_remembered) {
    for (const HeldRow& one : place.held) key += one.key;
    key = key.salted(topic(Topic::kAverage, place.limit));
    if (width_ != kEveryQuestion) key = key.salted(topic(Topic::kNarrow, width_));
    known = context_.recall(key);
    if (known.upper < kInfinite || (known.lower >= below && known.lower > 0)) return known;
  }

  // 2. A bound for each question, and then the search.
  const uint64_t start = thread.spent();
  Survey survey(context_, thread, place.held, place.questions);
  const Bounds found = least_of_options(thread, place, survey, known.lower, below);
  if (is_remembered) context_.remember(key, found, thread.spent() - start);
  return found;
}

// `floor` is a lower bound that is known.
Bounds TotalCost::least_of_options(Thread& thread, Place place, Survey& survey, Total floor,
                                   Total below) {
  std::vector<Survey::Option>& options = survey.options;
  const Survey::Option lowest = std::ranges::min(options, {}, &Survey::Option::least);
  if (survey.parts(lowest).empty()) return {lowest.least, lowest.least, lowest.question};
  floor = std::max(floor, lowest.least);
  if (floor >= below) return {floor};

  std::vector<Question> telling;
  for (const Survey::Option& option : options) telling.push_back(option.question);
  place.questions = telling;
  std::ranges::sort(options, {}, [](const Survey::Option& option) {
    return std::tuple(-option.merit, option.largest, option.question);
  });
  if (width_ != kEveryQuestion) {  // Questions that are rated alike mostly make the same parts.
    const auto rating = [](const auto& option) { return std::pair(option.merit, option.least); };
    const size_t different = std::ranges::unique(options, {}, rating).begin() - options.begin();
    options.resize(std::min<size_t>(different, width_));
  }

  std::mutex mutex;  // guards the next two
  Bounds best{kInfinite};
  std::atomic<Total> target = below;
  const bool shared = place.held.size() >= tuning::kLeastRowsShared;
  thread.until(options.size(), shared, [&](Thread& thread, size_t i) {
    const Total under = target;
    const Total total = least_with(thread, place, survey, options[i], under);
    const std::lock_guard lock(mutex);
    best.lower = std::min(best.lower, total);
    if (total >= target) return false;
    best.upper = target = total;
    best.question = options[i].question;
    return total <= floor;
  });
  best.lower = std::min(best.upper, std::max(best.lower, floor));
  return best;
}

Total TotalCost::least_with(Thread& thread, Place place, const Survey& survey,
                            const Survey::Option& option, Total below) {
  Total sum = option.least;
  if (sum >= below) return sum;
  std::vector<Question> others(place.questions.begin(), place.questions.end());
  std::erase(others, option.question);

  struct Open {
    Held held;
    Total least;
    bool is_solved = false;
  };
  // Whether the part is solved.
  const auto raise = [&](Open& part, Total part_below) {
    const Place there{part.held, others, place.limit_after()};
    const Bounds bounds = least(thread, there, part_below);
    const Total raised = std::max(part.least, bounds.lower);
    sum = std::min(kInfinite, sum + raised - std::exchange(part.least, raised));
    return bounds.upper < kInfinite;
  };

  // First the bound that one look at each part gives, and then its search, the largest first.
  std::vector<Open> open;
  for (const Survey::Part& part : survey.parts(option)) {
    Open one{held_after(table_, place.held, option.question, part.answer), part.least};
    if (!raise(one, 0)) open.push_back(std::move(one));
    if (sum >= below) return sum;
  }
  std::ranges::stable_sort(open, std::greater(), &Open::least);
  while (!open.empty()) {
    // It is far cheaper to raise each part a little than to solve one. So each is asked for its
    // share of what the sum lacks. One that falls short is solved by then, and the others go on.
    double unasked = 0;
    for (const Open& part : open) unasked += double(part.least + 1);
    for (Open& part : open) {
      const double share = double(part.least + 1) / unasked;
      unasked -= double(part.least + 1);
      Total more = below - sum;
      if (below < kInfinite && context_.use("share-deficit"))
        more = std::min(more, Total(double(more) * share * tuning::kShareAndMore) + 1);
      part.is_solved = raise(part, below < kInfinite ? part.least + more : below);
      if (sum >= below) return sum;
    }
    std::erase_if(open, [](const Open& part) { return part.is_solved; });
  }
  return sum;
}

void TotalCost::strategy(Thread& thread, Place place, Preorder& tree) {
  const Bounds found = least(thread, place, kInfinite);
  if (found.upper == kInfinite) throw std::logic_error("a total that was found is lost");
  const Question question = found.question;
  if (question == kNoQuestion) return;
  tree.push_back(question);
  std::vector<Question> others(place.questions.begin(), place.questions.end());
  std::erase(others, question);
  for (auto answer = table_.first_answer[question]; answer < table_.first_answer[question + 1];
       answer++) {
    const Held part = held_after(table_, place.held, question, answer);
    strategy(thread, {part, others, place.limit_after()}, tree);
  }
}

}  // namespace gametree
