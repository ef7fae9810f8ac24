// Lost sets of a key. With few goals, counting bounds nothing, and these take its place.
//
// A search that fails names a subset that is lost too: the rows that made each question fail. A
// position that holds this subset is lost with the same allowance. So the subset refutes each
// question that leaves it whole, in each position whose own answers do. Only those questions and
// one of the rows need be kept.
#pragma once

#include <climits>

#include "keys/key_table.hpp"

namespace gametree {

// What the rest of a game may take.
struct Allowance {
  static constexpr Total kAnyCost = kInfinite - 1;
  static constexpr int kAnyNumber = INT_MAX;

  Total cost = kAnyCost;
  int questions = kAnyNumber;

  Allowance after(Total price) const {
    return {cost == kAnyCost ? cost : cost - price, questions - (questions != kAnyNumber)};
  }
};

struct LostRows {
  KeyTable::Row some_row = bits::kNone;  // none while the set is empty
  Bits whole;                            // the questions for which all its rows have one cell

  void clear() { some_row = bits::kNone; }
  void add(const KeyTable& table, KeyTable::Row row) {
    if (some_row == bits::kNone) {
      some_row = row;
      whole.resize(bits::words_for(table.questions));
      for (size_t word = 0; word < whole.size(); word++)
        whole[word] = bits::below(table.questions, word);
    }
    for (size_t word = 0; word < whole.size(); word++)
      whole[word] &= ~table.differing(some_row, row, word);
  }
  // Adds another lost set.
  void add(const KeyTable& table, KeyTable::Row row, BitsView left_whole) {
    add(table, row);
    bits::keep(whole, left_whole);
  }
};

// Takes from `open` the questions of `whole` from the `first` on, and returns whether it had any.
inline bool close_questions(Bits& open, BitsView whole, size_t first) {
  BitWord closed = 0;
  for (size_t word = first / 64; word < open.size(); word++) {
    const BitWord some = open[word] & whole[word] & ~bits::below(first, word);
    open[word] ^= some;
    closed |= some;
  }
  return closed != 0;
}

}  // namespace gametree
