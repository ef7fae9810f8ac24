// The kernels that compare the answers of one secret with those of others, row against row.
#pragma once

#include "kernels/lanes.hpp"

namespace gametree {
namespace {
namespace row_pairs {

// Zero for the questions from `at` on that give both secrets one answer.
inline Lanes difference(const uint8_t* one, const uint8_t* other, size_t second_byte, size_t at) {
  const Lanes first = load(one + at) ^ load(other + at);
  if (second_byte == 0) return first;
  return first | (load(one + second_byte + at) ^ load(other + second_byte + at));
}

// A bit for each such question of the tile.
inline uint64_t alike_in_tile(const uint8_t* one, const uint8_t* other, size_t second_byte,
                              size_t tile) {
  uint64_t bits = 0;
  for (size_t lane = 0; lane < kTile; lane += kLanes)
    bits |= equal(difference(one, other, second_byte, tile * kTile + lane), Lanes{}) << lane;
  return bits;
}

size_t sift(const RowPairs& given, bool keep_alike, uint64_t* mask) {
  const RowPairs pairs = given;
  const uint64_t flip = keep_alike ? 0 : ~uint64_t{0};
  size_t compared = 0;
  for (size_t tile = 0; tile < pairs.tiles; tile++) {
    uint64_t left = mask[tile];
    for (size_t i = 0; i < pairs.count && left; i++, compared++)
      left &= alike_in_tile(pairs.one, pairs.others[i], pairs.second_byte, tile) ^ flip;
    mask[tile] = left;
  }
  return compared;
}

void count_alike(const RowPairs& given, uint16_t* counts) {
  const RowPairs pairs = given;
  for (size_t i = 0; i < pairs.count; i++) {
    int count = 0;
    for (size_t tile = 0; tile < pairs.tiles; tile++)
      count +=
          __builtin_popcountll(alike_in_tile(pairs.one, pairs.others[i], pairs.second_byte, tile));
    counts[i] = uint16_t(count);
  }
}

void count_left(const uint8_t* const* rows, size_t pairs, size_t second_byte, size_t tiles,
                uint16_t* counts) {
  constexpr size_t kStretch = 4096, kRun = 255;  // questions, and pairs whose counts fit a byte
  for (size_t begin = 0; begin < tiles * kTile; begin += kStretch) {
    const size_t length = least(kStretch, tiles * kTile - begin);
    memset(counts + begin, 0, length * sizeof *counts);
    for (size_t run = 0; run < pairs; run += kRun) {
      Lanes sums[kStretch / kLanes] = {};
      for (size_t i = run; i < least(pairs, run + kRun); i++) {
        const uint8_t *const one = rows[2 * i] + begin, *const other = rows[2 * i + 1] + begin;
        for (size_t at = 0; at < length; at += kLanes)
          sums[at / kLanes] -= Lanes(difference(one, other, second_byte, at) == 0);
      }
      const auto* const bytes = reinterpret_cast<const uint8_t*>(sums);
      for (size_t at = 0; at < length; at++) counts[begin + at] += bytes[at];
    }
  }
}

}  // namespace row_pairs
}  // namespace
}  // namespace gametree
