// The measure of a game whose secrets all count alike.
#include <algorithm>

#include "searches/quick.hpp"
#include "tools/splits.hpp"
#include "total/screen.hpp"

namespace gametree {
namespace {

// No such total is this large, and so a cost has 32 bits.
constexpr Total kMostTotal = 1 << 30;

// Passes the questions whose total may be less than `below`. A part of k secrets takes at least
// 2k - 1: at best one is won at once, and the others next. Each secret beyond one of the capacity's
// levels takes one more. Summed over the parts, with n for the question itself, that is 3n plus the
// question's cost.
Filter filter_for(const Node& node, Total below, Total useful) {
  const Capacity capacity = node.capacity;
  const size_t size = node.secrets.size();
  const auto cost_under = [&](Total total) {
    return int32_t(std::min(total, kMostTotal)) - int32_t(3 * size + 1);
  };
  const int32_t needed = cost_under(below);
  Filter filter{.largest = uint32_t(size - 1),
                .most_cost = std::clamp(cost_under(useful), needed, needed + kSpread),
                .needed_cost = needed,
                .spare = tuning::kSpareQuestions};
  if (node.context().use("capacity")) {
    if (node.depth != kAnyDepth)
      filter.largest = uint32_t(std::min(size - 1, capacity[node.depth - 1]));
    for (int k = 2; filter.level_count < kLevels && capacity.level(k) < size; k++)
      filter.levels[filter.level_count++] = uint32_t(capacity.level(k));
  }
  return filter;
}

// A rough search tries only questions that count as well as the best few of some possible secrets.
void narrow_down(Thread& thread, const Node& node, uint32_t width, Filter& filter) {
  std::vector<Candidate> sample = sampled(node.context(), thread, node.secrets, filter);
  if (sample.size() < width) return;
  std::partial_sort(sample.begin(), sample.begin() + width, sample.end(), more_even);
  sample.resize(width);
  filter.largest = std::ranges::max(sample, {}, &Candidate::largest).largest;
  filter.most_cost = std::ranges::max(sample, {}, &Candidate::cost).cost;
  filter.needed_cost = filter.most_cost;
}

const struct BySize : Measure {
  bool goes_by_size() const override { return true; }
  bool is_rough(const Game& game, uint32_t width) const override {
    return width <= tuning::kWidestRough && game.question_count() >= tuning::kRoughFrom;
  }

  Total least(const Context& context, Secrets secrets, int depth,
              Capacity capacity) const override {
    return least_total(context, secrets.size(), depth, capacity);
  }

  void rate(Thread& thread, Node& node, Total below) const override {
    const int size = int(node.secrets.size());
    const int most = std::min(size + node.capacity.wins, node.capacity.merit);
    const int refuting = int(std::clamp<int64_t>(3 * size - int64_t(below), 0, most));
    const auto [merit, question] =
        node.context().tools(thread).surveyor.best_rated(thread, node, {refuting, most, true});
    node.limit_merit(merit);
    node.counted = node.rated = merit > refuting;
    node.bounds.merge({.lower = least_total(node.context(), size, node.depth, node.capacity)});
    // With this much merit no part holds more than two secrets, and the bound is reached.
    if (merit >= size && question != kNoQuestion && node.depth >= 3)
      node.bounds.merge({.upper = Total(3 * size - merit), .question = question});
  }

  void use_capacity(Node& node) const override { node.rated = true; }

  // Where hardly any question is good enough, `below` is raised as far as a few questions more
  // allow: that saves coming back.
  std::vector<Candidate> candidates(Thread& thread, const Node& node, Total& below, Total useful,
                                    uint32_t rough_width) const override {
    Filter filter = filter_for(node, below, useful);
    if (rough_width) narrow_down(thread, node, rough_width, filter);
    std::vector<Candidate> found =
        node.context().tools(thread).surveyor.candidates(thread, node, filter);
    if (!rough_width && below < kMostTotal) below = filter.most_cost + 3 * node.secrets.size() + 1;
    std::erase_if(found, [&](const Candidate& c) { return c.cost > filter.most_cost; });
    return found;
  }

  Total least_with(const Node& node, const Candidate& candidate) const override {
    return 3 * node.secrets.size() + candidate.cost;
  }

  std::vector<Question> hopeful(Thread& thread, const Node& node, Total below,
                                Questions questions) const override {
    Surveyor& surveyor = node.context().tools(thread).surveyor;
    const std::vector<Candidate> counted =
        surveyor.among(thread, node.secrets, questions, filter_for(node, below, below));
    const Splits splits(node.context(), node.secrets);
    std::optional<Screen> screen;
    if (splits.across()) screen.emplace(node.context(), node, *splits.across(), counted);
    std::vector<Question> left;
    for (const Candidate& candidate : counted)
      if (!screen || screen->bound(thread, candidate.question, below) < below)
        left.push_back(candidate.question);
    return left;
  }
} kBySize{};

}  // namespace

const Measure& Measure::by_size = kBySize;

}  // namespace gametree
