// The numbers of the searches in keys/. None changes a value.
#pragma once

#include <cstddef>
#include <cstdint>

namespace gametree::tuning {

// For finding the rows that are hardest to tell apart: some milliseconds.
constexpr size_t kMostWordsCompared = size_t{1} << 23;

// In the worst case, by the most questions that a position can still afford: from how many on its
// questions are put in order, it is kept in the memo, and other threads may help with it.
constexpr int kOrderedFrom = 3, kRememberedFrom = 5, kKeySharedFrom = 4;
// The same two for a total, by the number of rows.
constexpr size_t kLeastRowsRemembered = 3, kLeastRowsShared = 24;

// The work that may go to making a strategy thrifty: some hundredths of a second, and all work so
// far divided by the second number.
constexpr uint64_t kThriftWork = 1 << 29, kThriftShare = 4;

// A part is asked for so many times its share of what a total lacks.
constexpr double kShareAndMore = 1.1;

// The latest lost sets that a thread keeps for each number of questions, and the most such numbers.
constexpr size_t kLostRowsKept = 32768;
constexpr int kShelves = 32;
// Two threads tell each other of the sets that are lost for so many questions or more.
constexpr int kToldFrom = 4;

}  // namespace gametree::tuning
