#include "prefix_scan.hpp"

#include <algorithm>

namespace gametree {

PrefixScan::PrefixScan(const Clues& clues, Colors start)
    : clues_(clues),
      rows_(clues.rows.size()),
      code_(std::move(start)),
      used_(clues.c),
      asked_(clues.p * clues.c * rows_),
      black_((clues.p + 1) * rows_),
      hits_((clues.p + 1) * rows_) {
  clues.check(code_);
  for (size_t r = 0; r < rows_; r++)
    for (int i = 0; i < clues.p; i++)
      for (int j = i; j < clues.p; j++)
        asked_[(j * clues.c + clues.rows[r].question[i]) * rows_ + r]++;
}

// Extends the counts to the prefix that ends at `peg_`.
bool PrefixScan::prefix_fits() {
  const int i = peg_, color = code_[i], left = clues_.p - 1 - i;
  if (!clues_.repeats && used_[color]) return false;
  const uint8_t* asked = asked_.data() + i * clues_.c * rows_;
  for (size_t r = rows_; r-- > 0;) {
    const Clue& clue = clues_.rows[r];
    const int other = clue.question[i];
    const int black = black_[(i + 1) * rows_ + r] = black_[i * rows_ + r] + (color == other);
    const int most = clues_.feedback == Feedback::kYesNo && clue.black ? clues_.p - 1 : clue.black;
    if (black > most || black + left < clue.black) return false;
    if (clue.white < 0) continue;
    const int hits = hits_[(i + 1) * rows_ + r] = hits_[i * rows_ + r] +
                                                  (used_[other] >= asked[other * rows_ + r]) +
                                                  (used_[color] < asked[color * rows_ + r]);
    if (hits - black > clue.white || hits - black + 2 * left < clue.white) return false;
  }
  return true;
}

// Moves past all codes with the prefix that ends at `peg_`. Returns false past the last code.
bool PrefixScan::skip() {
  while (code_[peg_] == clues_.c - 1) {
    if (peg_ == 0) return false;
    used_[code_[--peg_]]--;
  }
  code_[peg_]++;
  std::fill(code_.begin() + peg_ + 1, code_.end(), 0);
  return true;
}

PrefixScan::Stop PrefixScan::seek(uint64_t skips) {
  for (;;) {
    if (!prefix_fits()) {
      if (skips-- == 0) return kStuck;
      if (!skip()) return kExhausted;
    } else if (peg_ == clues_.p - 1) {
      return kFound;
    } else {
      used_[code_[peg_++]]++;
    }
  }
}

std::vector<Colors> PrefixScan::sample(size_t count, Random& random) {
  std::vector<Colors> chosen;
  for (uint32_t seen = 1; seek(UINT64_MAX) == kFound; seen++) {
    if (chosen.size() < count) chosen.push_back(code_);
    else if (const size_t place = random.below(seen); place < count) chosen[place] = code_;
    if (!skip()) break;
  }
  return chosen;
}

}  // namespace gametree
