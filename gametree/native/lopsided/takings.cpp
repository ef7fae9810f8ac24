#include "lopsided/takings.hpp"

#include <algorithm>
#include <bit>

#include "lopsided/side_totals.hpp"
#include "tuning/work.hpp"

namespace gametree {

void Takings::Best::reset(size_t size) {
  gains.assign(size, 0);
  splits.assign(size, 0);
}

Takings::Takings(Context& context, Thread& thread, const Sides& sides,
                 std::span<const double> weights)
    : sides_(sides), weights_(weights), has_weights_(context.game.has_weights()) {
  for (const Sides::Split& split : sides.splits) {
    first_chunks_.push_back(uint32_t(chunks_.size()));
    double cost = 0;
    for (Row row : sides.rest(split)) cost += weights[row];
    for (const Sides::Side& side : sides.of(split)) {
      Sides::Rows rows = sides.rows(side);
      largest_side_ = std::max(largest_side_, rows.size());
      const size_t most = has_weights_ ? tuning::kWeightedChunk : rows.size();
      for (size_t count = (rows.size() + most - 1) / most; count > 0; count--) {
        const size_t size = rows.size() / count;
        cost += add_chunk(context, thread, rows.first(size), side.wins);
        rows = rows.subspan(size);
      }
    }
    first_costs_.push_back(cost);
  }
  first_chunks_.push_back(uint32_t(chunks_.size()));
  offers_.resize(totals_.size());
}

double Takings::add_chunk(Context& context, Thread& thread, Sides::Rows rows, bool wins) {
  chunks_.push_back({uint32_t(rows_.size()), uint32_t(rows.size()), uint32_t(totals_.size())});
  rows_.insert(rows_.end(), rows.begin(), rows.end());
  if (rows.size() == 1) return totals_.emplace_back(wins ? 0 : weights_[rows[0]]);
  std::vector<Secret> secrets;
  for (Row row : rows) secrets.push_back(sides_.secrets[row]);
  const std::vector<Total>& totals = side_totals(context, thread, secrets);
  totals_.insert(totals_.end(), totals.begin() + 1, totals.end());
  return totals_.back();
}

std::span<const Takings::Chunk> Takings::chunks_of(size_t split) const {
  return {&chunks_[first_chunks_[split]], first_chunks_[split + 1] - first_chunks_[split]};
}

std::span<const Takings::Offer> Takings::offers_of(const Chunk& chunk) const {
  return {&offers_[chunk.first_offer], offer_count(chunk.size)};
}

void Takings::offer_subsets(const Chunk& chunk, std::span<const double> prices) {
  std::array<Offer, 1 << tuning::kWeightedChunk> sums;  // of prices and weights, by subset
  sums[0] = {0, 0};
  for (uint32_t subset = 1; subset < 1u << chunk.size; subset++) {
    const Row row = rows_[chunk.first_row + std::countr_zero(subset)];
    const Offer& others = sums[subset & (subset - 1)];
    sums[subset] = {others.worth + prices[row], others.mass + weights_[row]};
    const size_t place = chunk.first_offer + subset - 1;
    offers_[place] = {sums[subset].worth - totals_[place], sums[subset].mass};
  }
}

void Takings::offer_dearest(const Chunk& chunk, std::span<const double> prices) {
  // They are nearly in order from the last time.
  Row* rows = &rows_[chunk.first_row];
  for (uint32_t i = 1; i < chunk.size; i++)
    for (uint32_t j = i; j > 0 && prices[rows[j]] > prices[rows[j - 1]]; j--)
      std::swap(rows[j], rows[j - 1]);
  double sum = 0;
  for (uint32_t i = 0; i < chunk.size; i++) {
    sum += prices[rows[i]];
    offers_[chunk.first_offer + i] = {sum - totals_[chunk.first_offer + i], double(i + 1)};
  }
}

void Takings::rate_each_step(size_t split) {
  const size_t steps = questions_.size();
  of_split_.assign(steps, 0);
  for (const Chunk& chunk : chunks_of(split)) {
    of_chunk_.assign(steps, 0);
    for (const Offer offer : offers_of(chunk))
      for (size_t step = 0; step < steps; step++)
        of_chunk_[step] = std::max(of_chunk_[step], offer.gain(questions_[step]));
    for (size_t step = 0; step < steps; step++) of_split_[step] += of_chunk_[step];
  }
  for (size_t step = 0; step < steps; step++) best_.offer(step, of_split_[step], double(split));
}

void Takings::rate(Thread& thread, std::span<const double> prices, size_t steps) {
  questions_.resize(steps);
  for (size_t step = 0; step < steps; step++) questions_[step] = questions_at(step);
  for (const Chunk& chunk : chunks_) {
    if (has_weights_) offer_subsets(chunk, prices);
    else offer_dearest(chunk, prices);
  }

  // Of the splits with one side and no weights, only the best offer of each size can be the best.
  best_.reset(steps);
  best_by_size_.reset(has_weights_ ? 0 : largest_side_);
  size_t rated = best_by_size_.gains.size();
  for (size_t split = 0; split < sides_.splits.size(); split++) {
    const std::span<const Chunk> chunks = chunks_of(split);
    if (has_weights_ || chunks.size() > 1) {
      rate_each_step(split);
      for (const Chunk& chunk : chunks) rated += offer_count(chunk.size);
    } else {
      const std::span<const Offer> offers = offers_of(chunks[0]);
      for (size_t i = 0; i < offers.size(); i++)
        best_by_size_.offer(i, offers[i].worth, double(split));
    }
  }
  for (size_t i = 0; i < best_by_size_.gains.size(); i++) {
    const Offer offer{best_by_size_.gains[i], double(i + 1)};
    const double split = best_by_size_.splits[i];
    for (size_t step = 0; step < steps; step++)
      best_.offer(step, offer.gain(questions_[step]), split);
  }
  thread.spend(kBitCost * rated * steps + kPegCost * offers_.size() + kScalarCost * rows_.size());
}

void Takings::take(size_t step, std::span<double> slopes) const {
  if (gain(step) <= 0) return;
  const auto gain_of = [&](const Offer& offer) { return offer.gain(questions_[step]); };
  for (const Chunk& chunk : chunks_of(size_t(best_.splits[step]))) {
    const std::span<const Offer> offers = offers_of(chunk);
    const auto best = std::ranges::max_element(offers, {}, gain_of);
    if (gain_of(*best) <= 0) continue;
    const size_t which = best - offers.begin() + 1;
    for (size_t i = 0; i < chunk.size; i++)
      slopes[rows_[chunk.first_row + i]] -= has_weights_ ? which >> i & 1 : i < which;
  }
}

}  // namespace gametree
