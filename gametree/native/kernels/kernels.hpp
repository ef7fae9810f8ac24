// The hot loops: how each of many questions splits one set of secrets.
// kernels.cpp is compiled once for each vector path, and the path is chosen at run time.
#pragma once

#include <cstddef>
#include <cstdint>

namespace gametree {

constexpr size_t kTile = 64;  // rows of questions are padded to a multiple of this

// Something that a secret has and that a question is scored on.
struct Feature {
  bool at_peg;  // `color` at peg `where`, or else more than `where` pegs of `color`
  uint8_t where;
  uint8_t color;
  uint8_t worth;  // what it adds for a question that has it too
};

// The answers of some secrets to a list of questions: read from table rows, or else computed.
struct Scores {
  size_t secrets;
  int answers;
  const uint8_t* const* rows;  // a row for each secret, or null
  size_t second_byte;          // where in a row the second bytes of its answers start, or 0
  uint8_t* scratch;            // see scratch_bytes

  const uint8_t* pegs;  // the questions' colors, a row for each peg
  size_t stride;
  int p;
  bool whites, marks;
  const uint8_t* answer_table;
  const Feature* features;
  size_t feature_count;
  // Each secret's features: p for its pegs, then with whites p for colors. With marks, its colors.
  const uint16_t* terms;
};

// What a kernel may need for its work, aligned to kTile. It starts with a counter for each answer,
// and those are zero between calls.
static inline size_t counter_bytes(int answers) { return (size_t(answers) / 16 + 1) * kTile; }
static inline size_t scratch_bytes(const Scores& scores) {
  return counter_bytes(scores.answers) +
         kTile * (scores.marks ? 2 * scores.secrets + 8 : scores.feature_count);
}

// The most that any question achieves.
struct MostParts {
  int branches = 0;  // parts, without the winning one
  int parts = 0;
  int merit = 0;  // parts, with the winning one counted twice
};

constexpr int kLevels = 5;

// Which questions count_sizes keeps, and what it says of them.
struct Filter {
  uint32_t largest = UINT32_MAX;  // no part is larger than this
  bool tighten = false;           // lower `largest` to the best seen so far

  const uint32_t* largest_by_answer = nullptr;

  const uint8_t* merits = nullptr;  // from count_parts
  uint8_t least_merit = 0;

  // A question's `excess` sums, over all parts and levels, what the part exceeds the level by.
  int level_count = 0;
  uint32_t levels[kLevels] = {};
  int64_t most_excess_less_merit = INT32_MAX;

  const int64_t* weights = nullptr;  // a part's share of `rank`, by size; null for the square
};

struct Candidate {
  uint32_t question;  // kernels give the place in the list
  uint32_t largest;
  int32_t excess_less_merit;
  bool possible;  // it may be the secret
  int64_t rank;
};

struct Kernels {
  const char* name;
  // Each works on the questions from `begin`, a multiple of kTile, to `end`.

  // Writes each secret's answers to its row.
  void (*score)(const Scores&, size_t begin, size_t end, uint8_t* const* rows);
  // Writes each question's merit, or 255 if more, and raises `most`. Stops at the first question
  // that makes `enough` parts and returns its place, else `end`.
  size_t (*count_parts)(const Scores&, size_t begin, size_t end, int enough, uint8_t* merits,
                        MostParts& most);
  // Writes the questions that pass the filter, and returns how many.
  size_t (*count_sizes)(const Scores&, size_t begin, size_t end, Filter&, Candidate* kept);
};

}  // namespace gametree
