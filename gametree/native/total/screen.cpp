#include "total/screen.hpp"

#include <algorithm>
#include <cmath>

#include "tuning/work.hpp"

namespace gametree {

Screen::Screen(Context& context, const Node& node, const Across& across,
               std::span<const Candidate> candidates)
    : context_(context), node_(node), across_(across), least_(node.secrets.size() + 1) {
  for (size_t size = 1; size < least_.size(); size++)
    least_[size] = least_total(context, size, one_less(node.depth), node.capacity);
  if (!context.mixtures || !context.use("hit-merits") ||
      candidates.size() < tuning::kHitMeritsFromQuestions)
    return;
  mixtures_ = std::vector<Mixture>(context.mixtures->size());
  for (const Candidate& candidate : candidates)
    mixtures_[context.mixtures->mixture_of(candidate.question)].questions++;
}

Total Screen::bound(Thread& thread, Question question, Total below) {
  Splitter& splitter = context_.tools(thread).splitter;
  std::array<uint32_t, kMaxAnswers> sizes;
  splitter.measure(thread, across_, question, sizes.data());

  // The lists are made without a branch, since the sizes cannot be foreseen.
  const int depth = one_less(node_.depth), parts = node_.capacity.parts;
  const auto least_for_hits = uint32_t(std::max(3.0, std::ceil(tuning::kLeastForHits * parts)));
  std::array<Open, kMaxAnswers> open;
  std::array<uint8_t, kMaxAnswers> large;
  size_t count = 0, large_count = 0;
  uint64_t total = node_.secrets.size();
  for (int answer = 0; answer < context_.game.win(); answer++) {
    const uint32_t size = sizes[answer];
    total += least_[size];
    open[count] = {answer, node_.capacity.merit, size, least_[size]};
    large[large_count] = uint8_t(count);
    large_count += size >= least_for_hits;
    count += size > 2;
  }
  const auto within = [&](int merit) { return node_.capacity.within({merit, merit, merit}); };

  const size_t mixture = mixtures_.empty() ? 0 : context_.mixtures->mixture_of(question);
  if (!mixtures_.empty() && mixtures_[mixture].questions >= tuning::kHitMeritsFromOrders)
    for (size_t i = 0; i < large_count && total < below; i++) {
      Open& part = open[large[i]];
      part.merit = merit_by_hits(thread, mixture, context_.game.hits_of(part.answer));
      total -= part.least;
      total += part.least = least_total(context_, size_t{part.size}, depth, within(part.merit));
    }

  while (total < below && count > 0) {
    Open& part = open[most_worth_counting({open.data(), count})];
    if (part.size > tuning::kLargestScreened || part.size > tuning::kMostScreened * parts) break;
    std::array<Secret, tuning::kLargestScreened + kTile> secrets;
    splitter.pick_part(thread, across_, question, part.answer, secrets.data());
    Node counted = node_.part({Secrets(secrets.data(), part.size)}, within(part.merit));
    total -= part.least;
    counted.first_count(thread, below - total);
    total += std::max(part.least, counted.bounds.lower);
    part = open[--count];
  }
  return std::min(total, kInfinite);
}

size_t Screen::most_worth_counting(std::span<const Open> parts) const {
  int64_t best = INT64_MIN;
  for (size_t i = 0; i < parts.size(); i++)
    best =
        std::max(best, 256 * int64_t{worth_counting(parts[i].size, node_.capacity)} + uint8_t(~i));
  return uint8_t(~best);
}

int Screen::merit_by_hits(Thread& thread, size_t mixture, int hits) {
  const int most = node_.capacity.merit;
  std::atomic<uint8_t>& known = mixtures_[mixture].merits[hits];
  if (const int merit = known.load(std::memory_order_relaxed)) return merit;
  std::vector<Secret> alike(node_.secrets.size());
  size_t count = 0;
  for (Secret secret : node_.secrets) {
    alike[count] = secret;
    count += context_.mixtures->hits(secret)[mixture] == hits;
  }
  alike.resize(count);
  thread.spend(kScalarCost * node_.secrets.size());
  int merit = most;
  if (alike.size() <= tuning::kLargeForHits * most)
    merit = context_.tools(thread).surveyor.best_rated(thread, {alike}, {0, most, true}).rating;
  return known = uint8_t(std::min(merit, most));
}

}  // namespace gametree
