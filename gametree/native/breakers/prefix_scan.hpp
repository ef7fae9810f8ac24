// Arya's "indexing system": going through the codes in order, and skipping all that share a prefix
// which no secret can have. A prefix is compared with the same prefix of each question. A further
// peg adds at most one black and two whites, and takes none away.
#pragma once

#include "breakers/history.hpp"
#include "breakers/random.hpp"

namespace gametree {

class PrefixScan {
 public:
  enum Stop { kFound, kStuck, kExhausted };

  PrefixScan(const History& history, Colors start);

  // Moves to the first code from the current one that fits all rows, in at most `skips` skips.
  Stop seek(uint64_t skips);
  const Colors& code() const { return code_; }
  // When stuck, the peg that was to change next.
  int peg() const { return peg_; }

  // Goes to the end, and returns one of the codes that fit, drawn evenly. Empty if none does.
  Colors draw(Random& random);

 private:
  bool prefix_fits();
  bool skip();

  const History& history_;
  const size_t rows_;
  Colors code_;
  int peg_ = 0;
  std::vector<int> used_;          // how often each color stands before `peg_`
  std::vector<uint8_t> asked_;     // by peg, color and row: the color's count up to that peg
  std::vector<int> black_, hits_;  // by length of the prefix, and row
};

}  // namespace gametree
