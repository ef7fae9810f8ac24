#include "lopsided/side_totals.hpp"

#include <algorithm>
#include <bit>

#include "lopsided/rests.hpp"
#include "tuning/work.hpp"

namespace gametree {
namespace {

// The definition of a total, from the small subsets up.
std::vector<Total> solve_subsets(const Game& game, Thread& thread, Secrets secrets) {
  const Sides sides(game, thread, secrets);
  const uint32_t all = (1 << secrets.size()) - 1;
  std::vector<Total> totals(all + 1, kInfinite), masses(all + 1);
  std::vector<std::vector<uint32_t>> splits;  // each with its parts, but for the winning one
  for (const Sides::Split& split : sides.splits) {
    std::vector<uint32_t>& parts = splits.emplace_back(1, all);
    for (const Sides::Side& side : sides.of(split)) {
      uint32_t part = 0;
      for (Sides::Row row : sides.rows(side)) part |= 1 << row;
      parts[0] &= ~part;
      if (!side.wins) parts.push_back(part);
    }
  }
  totals[0] = 0;
  for (uint32_t subset = 1; subset <= all; subset++) {
    const uint32_t others = subset & (subset - 1);
    masses[subset] = masses[others] + game.mass(secrets.subspan(std::countr_zero(subset), 1));
    Total least = others ? kInfinite : 0;
    for (const std::vector<uint32_t>& parts : splits) {
      Total sum = 0;  // A question that tells nothing meets this subset, which is still infinite.
      for (uint32_t part : parts) sum += totals[part & subset];
      least = std::min(least, sum);
    }
    totals[subset] = masses[subset] + least;
  }
  thread.spend(kScalarCost * all * splits.size());
  return totals;
}

std::vector<Total> bound_by_size(Context& context, Thread& thread, Secrets secrets) {
  const Rests rests(context, thread, secrets, Capacity::of(context.game));
  std::vector<Total> totals;
  for (size_t size = 0; size <= secrets.size(); size++) totals.push_back(rests.least_total(size));
  return totals;
}

}  // namespace

const std::vector<Total>& side_totals(Context& context, Thread& thread, Secrets secrets) {
  auto& kept = context.tools(thread).side_totals;
  const Key key = context.game.key(secrets);
  thread.spend(kCallCost);
  if (const auto known = kept.find(key); known != kept.end()) return known->second;
  if (kept.size() >= tuning::kMostKeptSides) kept.clear();
  std::vector<Total> totals = context.game.has_weights()
                                  ? solve_subsets(context.game, thread, secrets)
                                  : bound_by_size(context, thread, secrets);
  return kept[key] = std::move(totals);
}

}  // namespace gametree
