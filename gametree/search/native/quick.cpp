#include "quick.hpp"

#include <algorithm>

namespace gametree {

std::optional<Code> quick_question(Context& context, Hand& hand, Set secrets, uint32_t largest) {
  std::array<Code, kTile> sample;
  const size_t size = std::min(kTile, secrets.size());
  for (size_t i = 0; i < size; i++) {
    const size_t first = i * secrets.size() / size, end = (i + 1) * secrets.size() / size;
    sample[i] = secrets[end - first == 1 ? first : first + mix(i) % (end - first)];
  }
  Splitter& splitter = context.splitter(hand);
  splitter.aim_at(secrets, Set(sample.data(), size));
  const std::vector<Candidate> candidates = splitter.count_sizes(hand, {.largest = largest});
  if (candidates.empty()) return std::nullopt;
  return std::min_element(candidates.begin(), candidates.end(), more_even)->question;
}

Tree quick_tree(Context& context, Hand& hand, Set secrets) {
  Tree tree;
  const auto choose = [&](Set set, int) { return *quick_question(context, hand, set); };
  grow_tree(context, hand, secrets, choose, tree);
  return tree;
}

}  // namespace gametree
