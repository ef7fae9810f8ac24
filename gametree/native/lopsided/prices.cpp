#include "lopsided/prices.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "tuning/work.hpp"

namespace gametree {
namespace {

// Rounding errs by far less than this share of the numbers that were added.
constexpr double kPriceMargin = 1e-9;

std::vector<double> weights_by_row(const Game& game, Secrets secrets) {
  std::vector<double> weights;
  for (const Secret& secret : secrets) weights.push_back(double(game.mass({&secret, 1})));
  weights.push_back(std::ranges::min(weights));
  return weights;
}

std::vector<double>& handed_down(Context& context, Thread& thread) {
  std::vector<double>& questions = context.tools(thread).questions_by_prices;
  questions.resize(context.game.code_count());
  return questions;
}

}  // namespace

Prices::Prices(Context& context, Thread& thread, Secrets secrets)
    : context_(context),
      sides_(context.game, thread, secrets),
      weights_(weights_by_row(context.game, secrets)),
      slopes_(weights_.size()),
      takings_(context, thread, sides_, weights_),
      first_gains_(sides_.splits.size()) {
  const std::vector<double>& handed = handed_down(context, thread);
  is_handed_down_ = std::ranges::all_of(secrets, [&](Secret one) { return handed[one] > 0; });
  const double guess = is_handed_down_ ? 0 : first_guess();
  for (Row row = 0; row < secrets.size(); row++)
    prices_.push_back(weights_[row] * (is_handed_down_ ? handed[secrets[row]] : guess));
  prices_.push_back(context.game.has_guesses() ? 0 : weights_.back());
}

// The questions for a secret: half the path, if each leaves with its largest rest, and a few more.
double Prices::first_guess() const {
  std::vector<size_t> largest(sides_.secrets.size(), 1);
  for (const Sides::Split& split : sides_.splits)
    for (Row row : sides_.rest(split))
      largest[row] = std::max(largest[row], sides_.rest(split).size());
  double path = 0;
  for (size_t size : largest) path += 1 / double(size);
  return path / 2 + 3;
}

void Prices::find_bound(Thread& thread) {
  const double all = std::accumulate(prices_.begin(), prices_.end() - 1, 0.0);
  bound_ = all - prices_.back();
  magnitude_ = 2 * (all + prices_.back());
  std::ranges::fill(slopes_, 1);
  slopes_.back() = -1;
  take_first_step();
  take_later_steps(thread);
  thread.spend(2 * kCallCost);
}

// It takes off whole sides, even at a loss.
void Prices::take_first_step() {
  for (size_t split = 0; split < first_gains_.size(); split++) {
    double gain = -takings_.first_cost(split);
    for (Row row : sides_.rest(sides_.splits[split])) gain += prices_[row];
    first_gains_[split] = gain;
  }
  const size_t best = std::ranges::max_element(first_gains_) - first_gains_.begin();
  for (Row row : sides_.rest(sides_.splits[best])) slopes_[row]--;
  best_first_gain_ = first_gains_[best];
  bound_ -= best_first_gain_;
  magnitude_ += takings_.first_cost(best);
}

void Prices::take_later_steps(Thread& thread) {
  const size_t rows = sides_.secrets.size();
  Row dearest = 0;
  double most_questions = 0;
  for (Row row = 0; row < rows; row++) {
    const double questions = questions_for(row);
    dearest = questions > most_questions ? row : dearest;
    most_questions = std::max(most_questions, questions);
  }
  // No later step gains anything. Nor does a path have more steps than secrets, or a split twice.
  const size_t longest = std::min(rows, sides_.splits.size() + 1);
  const auto steps = size_t(std::min(most_questions, double(longest)));
  takings_.rate(thread, prices_, steps);

  for (size_t step = 0; step < steps; step++) {
    const auto naming_gain = [&](Row row) {
      return prices_[row] - prices_.back() - Takings::questions_at(step) * weights_[row];
    };
    Row named = dearest;
    if (context_.game.has_weights())
      for (Row row = 0; row < rows; row++)
        if (naming_gain(row) > naming_gain(named)) named = row;
    if (naming_gain(named) > takings_.gain(step)) {
      slopes_[named]--;
      slopes_.back()++;
    } else {
      takings_.take(step, slopes_);
    }
    const double gain = std::max(naming_gain(named), takings_.gain(step));
    bound_ -= gain;
    magnitude_ += gain;
  }
}

Total Prices::rounded(double bound) const {
  const double whole = std::ceil(bound - kPriceMargin * magnitude_);
  return std::min(Total(std::clamp(whole, 0.0, double(kInfinite))), kInfinite - 1);
}

// A price moves in step with its weight, so that one of no weight stays 0.
Total Prices::raise(Thread& thread, Total below) {
  const tuning::PriceEffort effort = is_handed_down_ ? tuning::kHandedEffort : tuning::kFreshEffort;
  const Secrets secrets = sides_.secrets;
  const double mean_weight = double(context_.game.mass(secrets)) / double(secrets.size());
  find_bound(thread);
  std::vector<double> course = slopes_, best = prices_;
  double highest = bound_, earlier = highest, length = tuning::kPriceLength;
  for (int round = 1; round < effort.rounds; round++) {
    if (rounded(bound_) >= below) return rounded(bound_);
    if (round % effort.patience == 0) {
      if ((highest - earlier) * tuning::kPriceHope < double(below) - mean_weight - highest) break;
      earlier = highest;
    }
    double norm = 0;
    for (size_t row = 0; row < best.size(); row++)
      norm += weights_[row] * course[row] * course[row];
    if (norm == 0) break;
    const double rise = std::min(double(below) - highest, tuning::kMostRise * magnitude_);
    const double stride = length * std::min(1.0, rise / norm);
    for (size_t row = 0; row < best.size(); row++)
      prices_[row] = std::max(0.0, prices_[row] + stride * weights_[row] * course[row]);

    find_bound(thread);
    for (size_t row = 0; row < best.size(); row++)
      course[row] += (1 - tuning::kPriceMomentum) * (slopes_[row] - course[row]);
    const bool is_higher = bound_ > highest;
    length = std::min(2.0, length * (is_higher ? tuning::kLonger : tuning::kShorter));
    if (!is_higher) continue;
    highest = bound_;
    best = prices_;
  }
  prices_ = best;
  find_bound(thread);
  return rounded(bound_);
}

double Prices::shortfall(Question question) const {
  return best_first_gain_ - first_gains_[sides_.split_of[question]];
}

Total Prices::least_with(Question question) const { return rounded(bound_ + shortfall(question)); }

// Its strategy starts at the second step.
Total Prices::least_for(Secrets part) const {
  double bound = bound_ + best_first_gain_;
  for (Row row = 0; row < sides_.secrets.size(); row++)
    bound -= std::ranges::binary_search(part, sides_.secrets[row]) ? weights_[row] : prices_[row];
  return rounded(bound);
}

void Prices::hand_down(Thread& thread) const {
  std::vector<double>& handed = handed_down(context_, thread);
  for (Row row = 0; row < sides_.secrets.size(); row++)
    handed[sides_.secrets[row]] = std::max(1.0, questions_for(row) - 1);
}

}  // namespace gametree
