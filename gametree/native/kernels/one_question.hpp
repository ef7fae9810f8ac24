// The kernels for one question. Here it is the secrets that lie across the lanes.
#pragma once

#include "kernels/lanes.hpp"

namespace gametree {
namespace {
namespace one {

inline Lanes answers_from(const AcrossScores& scores, size_t first, Lanes table) {
  Lanes blacks{}, hits{};
  for (int i = 0; i < scores.p; i++) {
    const uint8_t color = scores.question[i];
    blacks = load(scores.pegs + i * scores.stride + first) == color ? blacks + 1 : blacks;
    if (!scores.counts) continue;
    hits =
        load(scores.counts + color * scores.stride + first) > scores.earlier[i] ? hits + 1 : hits;
  }
  return scores.counts ? look_up(table, hits) + blacks : look_up(table, blacks);
}

void score(const AcrossScores& given, uint16_t* answers) {
  using Wide = uint16_t __attribute__((vector_size(2 * kLanes)));
  const AcrossScores scores = given;
  const Lanes table = table16(scores.answer_table);
  for (size_t first = 0; first < scores.secrets; first += kLanes) {
    const Wide wide = __builtin_convertvector(answers_from(scores, first, table), Wide);
    memcpy(answers + first, &wide, sizeof wide);
  }
}

size_t select(const AcrossScores& given, const uint32_t* secrets, uint8_t answer, uint32_t* part) {
  const uint32_t* const begin = part;
  const AcrossScores scores = given;
  const Lanes table = table16(scores.answer_table);
  for (size_t first = 0; first < scores.secrets; first += kLanes) {
    uint64_t at = equal(answers_from(scores, first, table), splat(answer)) &
                  ~uint64_t{0} >> (64 - least(kLanes, scores.secrets - first));
#if defined(__AVX512BW__)
    for (size_t i = first; i < first + kLanes; i += 16, at >>= 16) {
      const __m512i some =
          _mm512_maskz_loadu_epi32(__mmask16(at), secrets + least(i, scores.secrets));
      _mm512_storeu_si512(part, _mm512_maskz_compress_epi32(__mmask16(at), some));
      part += __builtin_popcount(uint16_t(at));
    }
#else
    for (; at; at &= at - 1) *part++ = secrets[first + __builtin_ctzll(at)];
#endif
  }
  return part - begin;
}

void measure(const AcrossScores& given, int answers, uint32_t* sizes) {
  constexpr size_t kVectors = 64;  // at a time
  const AcrossScores scores = given;
  const Lanes table = table16(scores.answer_table);
  Lanes numbers, found[kVectors];
  for (size_t lane = 0; lane < kLanes; lane++) numbers[lane] = uint8_t(lane);
  for (int a = 0; a < answers; a++) sizes[a] = 0;
  for (size_t first = 0; first < scores.secrets;) {
    size_t count = 0;
    for (; count < kVectors && first < scores.secrets; first += kLanes) {
      const auto padding = Lanes(numbers >= uint8_t(least(kLanes, scores.secrets - first)));
      found[count++] = answers_from(scores, first, table) | padding;
    }
    for (int a = 0; a < answers; a++) sizes[a] += count_equal(found, count, uint8_t(a));
  }
}

}  // namespace one
}  // namespace
}  // namespace gametree
