// Sets of rows, and sets of questions, as bits.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace gametree {

using BitWord = uint64_t;
using Bits = std::vector<BitWord>;
using BitsView = std::span<const BitWord>;

namespace bits {

constexpr uint32_t kNone = UINT32_MAX;

inline size_t words_for(size_t members) { return (members + 63) / 64; }
inline bool has(BitsView set, size_t member) { return set[member / 64] >> member % 64 & 1; }
inline void add(std::span<BitWord> set, size_t member) {
  set[member / 64] |= BitWord{1} << member % 64;
}
inline void remove(Bits& set, size_t member) { set[member / 64] &= ~(BitWord{1} << member % 64); }

// One word of the set of all numbers under `end`.
inline BitWord below(size_t end, size_t word) {
  if (end <= 64 * word) return 0;
  return end >= 64 * (word + 1) ? ~BitWord{0} : (BitWord{1} << end % 64) - 1;
}

inline Bits all(size_t members) {
  Bits set(words_for(members));
  for (size_t word = 0; word < set.size(); word++) set[word] = below(members, word);
  return set;
}

// The lowest member that all the sets have, or kNone.
template <class... Others>
uint32_t first(BitsView set, const Others&... others) {
  for (size_t word = 0; word < set.size(); word++)
    if (const BitWord common = (set[word] & ... & others[word]))
      return uint32_t(64 * word + std::countr_zero(common));
  return kNone;
}

inline void keep(Bits& set, BitsView others) {
  for (size_t word = 0; word < set.size(); word++) set[word] &= others[word];
}

inline void intersect(BitsView one, BitsView other, Bits& common) {
  common.resize(one.size());
  for (size_t word = 0; word < one.size(); word++) common[word] = one[word] & other[word];
}

template <class Visit>
void each(BitsView set, Visit visit) {
  for (size_t word = 0; word < set.size(); word++)
    for (BitWord rest = set[word]; rest; rest &= rest - 1)
      visit(uint32_t(64 * word + std::countr_zero(rest)));
}

}  // namespace bits

// Sets of one size, side by side. They start empty.
class BitMatrix {
 public:
  BitMatrix() = default;
  BitMatrix(size_t sets, size_t members) : words_(bits::words_for(members)), all_(sets * words_) {}

  void resize(size_t sets) { all_.resize(sets * words_); }
  BitsView operator[](size_t set) const { return {all_.data() + set * words_, words_}; }
  std::span<BitWord> operator[](size_t set) { return {all_.data() + set * words_, words_}; }

 private:
  size_t words_ = 0;
  Bits all_;
};

}  // namespace gametree
