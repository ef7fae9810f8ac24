#include "breakers/prefix_scan.hpp"

#include <algorithm>

namespace gametree {

PrefixScan::PrefixScan(const History& history, Colors start)
    : history_(history),
      rows_(history.rows.size()),
      code_(std::move(start)),
      used_(history.c),
      asked_(history.p * history.c * rows_),
      black_((history.p + 1) * rows_),
      hits_((history.p + 1) * rows_) {
  history.check(code_);
  for (size_t r = 0; r < rows_; r++)
    for (int i = 0; i < history.p; i++)
      for (int j = i; j < history.p; j++)
        asked_[(j * history.c + history.rows[r].question[i]) * rows_ + r]++;
}

// Extends the counts to the prefix that ends at `peg_`.
bool PrefixScan::prefix_fits() {
  const int i = peg_, color = code_[i], left = history_.p - 1 - i;
  if (!history_.repeats && used_[color]) return false;
  const uint8_t* asked = asked_.data() + i * history_.c * rows_;
  for (size_t r = rows_; r-- > 0;) {
    const Row& row = history_.rows[r];
    const int other = row.question[i];
    const int black = black_[(i + 1) * rows_ + r] = black_[i * rows_ + r] + (color == other);
    const int most = !history_.counts_blacks() && row.black ? history_.p - 1 : row.black;
    if (black > most || black + left < row.black) return false;
    if (row.white < 0) continue;
    const int hits = hits_[(i + 1) * rows_ + r] = hits_[i * rows_ + r] +
                                                  (used_[other] >= asked[other * rows_ + r]) +
                                                  (used_[color] < asked[color * rows_ + r]);
    if (hits - black > row.white || hits - black + 2 * left < row.white) return false;
  }
  return true;
}

// Moves past all codes with the prefix that ends at `peg_`. Returns false past the last code.
bool PrefixScan::skip() {
  while (code_[peg_] == history_.c - 1) {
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
    } else if (peg_ == history_.p - 1) {
      return kFound;
    } else {
      used_[code_[peg_++]]++;
    }
  }
}

Colors PrefixScan::draw(Random& random) {
  Colors chosen;
  for (uint32_t seen = 1; seek(UINT64_MAX) == kFound; seen++) {
    if (seen == 1 || random.below(seen) == 0) chosen = code_;
    if (!skip()) break;
  }
  return chosen;
}

}  // namespace gametree
