#include "searches/quick.hpp"

#include <algorithm>

namespace gametree {

std::vector<Candidate> sampled(Context& context, Thread& thread, Secrets secrets, Filter filter) {
  Surveyor& surveyor = context.tools(thread).surveyor;
  if (!context.game.has_guesses()) return surveyor.candidates(thread, {secrets}, filter);
  std::array<Question, kTile> sample;
  const size_t size = std::min(kTile, secrets.size());
  for (size_t i = 0; i < size; i++) {
    const size_t first = i * secrets.size() / size, end = (i + 1) * secrets.size() / size;
    sample[i] = secrets[end - first == 1 ? first : first + mix(i) % (end - first)];
  }
  return surveyor.among(thread, secrets, {sample.data(), size}, filter);
}

std::optional<Candidate> quick_question(Context& context, Thread& thread, Secrets secrets,
                                        uint32_t largest) {
  const std::vector<Candidate> candidates = sampled(context, thread, secrets, {.largest = largest});
  if (candidates.empty()) return std::nullopt;
  return *std::min_element(candidates.begin(), candidates.end(), more_even);
}

FlatTree quick_tree(Context& context, Thread& thread, Secrets secrets) {
  FlatTree tree;
  const auto choose = [&](Position position, int) {
    if (context.game.has_weights()) {
      const Capacity capacity = Capacity::of(context.game);
      Weigher& weigher = context.tools(thread).weigher;
      const auto best = weigher.promising(thread, position, capacity, kInfinite, 1, true);
      if (!best.empty()) return best[0].question;
    }
    return quick_question(context, thread, position.secrets)->question;
  };
  grow_tree(context, thread, {secrets}, choose, tree);
  return tree;
}

}  // namespace gametree
