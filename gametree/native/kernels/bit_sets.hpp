// The kernels of keys, where a row or a lost set is a bit; see keys/.
#pragma once

#include "kernels/pair_masks.hpp"

namespace gametree {
namespace {
namespace bit_sets {

void count_differing(const CellPlanes& cells, size_t row, uint32_t* counts) {
  const size_t stride = cells.planes * cells.words;
  const uint64_t* const own = cells.bits + row * stride;
  for (size_t other = 0; other < cells.rows; other++) {
    const uint64_t* const theirs = cells.bits + other * stride;
    uint32_t count = 0;
    for (size_t word = 0; word < cells.words; word++) {
      uint64_t differing = 0;
      for (size_t at = word; at < stride; at += cells.words) differing |= own[at] ^ theirs[at];
      count += __builtin_popcountll(differing);
    }
    counts[other] = count;
  }
}

PairCount count_part(const GoalPiece* pieces, size_t count, const uint64_t* part) {
  uint64_t rows = 0, alike = 0, of_goal = 0;
  for (const GoalPiece* piece = pieces; piece != pieces + count; piece++) {
    of_goal += __builtin_popcountll(piece->rows & part[piece->word]);
    if (piece->ends == GoalPiece::kNothing) continue;
    rows += of_goal;
    alike += piece->ends == GoalPiece::kGoal ? of_goal * of_goal : of_goal;
    of_goal = 0;
  }
  return {rows, (rows * rows - alike) / 2};
}

size_t common_members(const uint64_t* const* sets, size_t count, size_t offset, uint32_t* members) {
  using pair_masks::bits_at, pair_masks::kWords;
  constexpr size_t kVectors = 8 / kWords;
  pair_masks::Bits common[kVectors];
  for (size_t i = 0; i < kVectors; i++) common[i] = bits_at(sets[0] + offset + i * kWords);
  for (size_t set = 1; set < count; set++)
    for (size_t i = 0; i < kVectors; i++) common[i] &= bits_at(sets[set] + offset + i * kWords);
  uint32_t filled = 0;  // a bit for each word, which spares a branch for each
  for (size_t word = 0; word < 8; word++)
    filled |= uint32_t(common[word / kWords][word % kWords] != 0) << word;
  size_t found = 0;
  for (; filled; filled &= filled - 1) {
    const size_t word = __builtin_ctz(filled);
    for (uint64_t rest = common[word / kWords][word % kWords]; rest; rest &= rest - 1)
      members[found++] = uint32_t(64 * word + __builtin_ctzll(rest));
  }
  return found;
}

}  // namespace bit_sets
}  // namespace
}  // namespace gametree
