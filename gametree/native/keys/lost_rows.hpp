// Lost sets of a key. With few goals, counting bounds nothing, and these take its place.
//
// A search that fails names a subset that is lost too: the rows that made each question fail. A
// position that holds this subset is lost with the same allowance. So the subset refutes each
// question that leaves it whole, in each position whose own answers do. Only those questions and
// one of the rows need be kept.
#pragma once

#include <climits>
#include <memory>

#include "keys/key_table.hpp"
#include "threads/thread_pool.hpp"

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
inline bool close(Bits& open, BitsView whole, size_t first) {
  BitWord closed = 0;
  for (size_t word = first / 64; word < open.size(); word++) {
    const BitWord some = open[word] & whole[word] & ~bits::below(first, word);
    open[word] ^= some;
    closed |= some;
  }
  return closed != 0;
}

// One thread's latest lost sets, on a shelf for each number of questions that they are lost for.
class LostRowsStore {
 public:
  LostRowsStore(const KeyTable& table, const Kernels& kernels, size_t bytes);

  // For a subset of the position at the end of the path.
  void add(Thread& thread, const LostRows& lost, const KeyPath* path, Allowance allowance);
  // Takes from `open` the questions that are refuted there, and adds to `lost` the sets that did
  // it.
  void refute(Thread& thread, const KeyPath* path, Allowance allowance, Bits& open, LostRows& lost);

 private:
  struct Shelf {
    struct Entry {
      Allowance allowance;
      KeyTable::Row some_row;
    };
    std::vector<Entry> entries;
    BitMatrix wholes;     // by entry
    BitMatrix by_answer;  // the entries whose rows may all give it
    size_t added = 0;
  };

  int shelf_for(Allowance allowance) const;

  const KeyTable& table_;
  const Kernels& kernels_;
  size_t room_;  // on each shelf
  std::vector<Shelf> shelves_;
  std::vector<const BitWord*> sets_;
  std::vector<uint32_t> found_;
};

}  // namespace gametree
