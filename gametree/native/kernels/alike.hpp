// The kernel that finds the questions to which all secrets of a set give one answer, in pegs. Most
// questions drop out after a few secrets, so nothing is prepared.
#pragma once

#include "kernels/lanes.hpp"
#include "rules/game.hpp"

namespace gametree {
namespace {
namespace alike {

uint64_t in_vector(const AlikeScores& scores, size_t question, uint64_t alive, size_t& steps) {
  const int p = scores.p;
  const Lanes table = table16(scores.answer_table);
  Lanes pegs[kMaxPegs];
  for (int i = 0; i < p; i++) pegs[i] = load(scores.pegs + i * scores.stride + question);
  const auto answers = [&](size_t place) {
    const size_t at = sizeof(Pegs) * scores.codes[place];
    Lanes blacks{}, hits{};
    for (int i = 0; i < p; i++) {
      const Lanes color = splat(scores.pegs_of[at + i]);
      blacks -= Lanes(pegs[i] == color);
      if (!scores.earlier_of) continue;
      Lanes count{};
      for (int j = 0; j < p; j++) count -= Lanes(pegs[j] == color);
      hits -= Lanes(count > scores.earlier_of[at + i]);
    }
    return scores.earlier_of ? look_up(table, hits) + blacks : look_up(table, blacks);
  };
  // Neighbors are much alike, so it goes through the secrets in long strides.
  const Lanes first = answers(0);
  size_t scored = 1;
  const size_t stride = scores.secrets / 8 + 1;
  for (size_t start = stride; start > 0 && alive; start--)
    for (size_t place = start; place < scores.secrets && alive; place += stride) {
      alive &= equal(answers(place), first);
      scored++;
    }
  steps = steps > scored ? steps : scored;
  return alive;
}

uint64_t in_tile(const AlikeScores& scores, size_t question, uint64_t among, size_t& steps) {
  uint64_t found = 0;
  size_t most = 0;  // so that every path counts the same
  for (size_t lane = 0; lane < kTile; lane += kLanes)
    if (const uint64_t alive = among >> lane & ~uint64_t{0} >> (64 - kLanes))
      found |= in_vector(scores, question + lane, alive, most) << lane;
  steps += most;
  return found;
}

}  // namespace alike
}  // namespace
}  // namespace gametree
