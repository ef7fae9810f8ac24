#include "searches/screen.hpp"

#include <algorithm>

#include "splitting/work.hpp"

namespace gametree {
namespace {

// A count for a mixture pays if it has so many questions to try, and all mixtures so many.
constexpr size_t kOrdersFrom = 6, kQuestionsFrom = 32;
// The secrets of one number of hits mostly have the whole set's merit if they are so many times it.
constexpr size_t kLargeForHits = 8;
// In secrets for each part that a question can make: a smaller set has less merit than its hits
// allow anyway, and a larger one is left to the search.
constexpr double kLeastForHits = 0.8, kMostCounted = 3;
constexpr size_t kLargestCounted = 4 * kTile;

}  // namespace

Screen::Screen(Context& context, const Node& node, const Across& across,
               std::span<const Candidate> candidates)
    : context_(context), node_(node), across_(across) {
  if (!context.mixtures || !context.use("hit-merits") || candidates.size() < kQuestionsFrom) return;
  mixtures_ = std::vector<Mixture>(context.mixtures->size());
  for (const Candidate& candidate : candidates)
    mixtures_[context.mixtures->mixture_of(candidate.question)].questions++;
}

uint32_t Screen::bound(Thread& thread, Question question, uint32_t below) {
  Splitter& splitter = context_.tools(thread).splitter;
  std::array<uint32_t, kMaxAnswers> sizes;
  splitter.measure(thread, across_, question, sizes.data());

  const int depth = one_less(node_.depth), parts = node_.capacity.parts;
  struct Open {
    int answer, merit;
    uint32_t size, least;
  };
  std::array<Open, kMaxAnswers> room;
  size_t count = 0;
  uint64_t total = node_.secrets.size();
  for (int answer = 0; answer < context_.game.win(); answer++) {
    if (sizes[answer] == 0) continue;
    const uint32_t least = node_.least_for_part(sizes[answer]);
    total += least;
    room[count] = {answer, node_.capacity.merit, sizes[answer], least};
    count += sizes[answer] > 2;
  }
  const auto within = [&](int merit) { return node_.capacity.within({merit, merit, merit}); };

  const size_t mixture = mixtures_.empty() ? 0 : context_.mixtures->mixture_of(question);
  if (!mixtures_.empty() && mixtures_[mixture].questions >= kOrdersFrom)
    for (Open& part : std::span(room.data(), count)) {
      if (total >= below || part.size < kLeastForHits * parts) continue;
      part.merit = merit_by_hits(thread, mixture, part.answer);
      total -= part.least;
      total += part.least = least_total(context_, part.size, depth, within(part.merit));
    }

  while (total < below && count > 0) {
    Open& part = *std::ranges::max_element(room.begin(), room.begin() + count, {}, [&](Open& one) {
      return worth_counting(one.size, node_.capacity);
    });
    if (part.size > kLargestCounted || part.size > kMostCounted * parts) break;
    std::array<Secret, kLargestCounted + kTile> secrets;
    splitter.pick_part(thread, across_, question, part.answer, secrets.data());
    Node counted = node_.part({Secrets(secrets.data(), part.size)}, within(part.merit));
    total -= part.least;
    counted.first_count(thread, uint32_t(below - total));
    total += std::max(part.least, counted.bounds.lower);
    part = room[--count];
  }
  return uint32_t(std::min<uint64_t>(total, kInfinite));
}

int Screen::merit_by_hits(Thread& thread, size_t mixture, int answer) {
  const int hits = context_.game.hits_of(answer), most = node_.capacity.merit;
  std::atomic<uint8_t>& known = mixtures_[mixture].merits[hits];
  if (const int merit = known.load(std::memory_order_relaxed)) return merit;
  std::vector<Secret> alike;
  for (Secret secret : node_.secrets)
    if (context_.mixtures->hits(secret)[mixture] == hits) alike.push_back(secret);
  thread.spend(kScalarCost * node_.secrets.size());
  int merit = most;
  if (alike.size() <= kLargeForHits * most)
    merit = context_.tools(thread).surveyor.best_merit(thread, {alike}, {0, most, true}).merit;
  return known = uint8_t(std::min(merit, most));
}

}  // namespace gametree
