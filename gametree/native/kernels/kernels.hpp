// The hot loops: how each of many questions splits one set of secrets.
// kernels.cpp is compiled once for each vector path, and the path is chosen at run time.
// All paths give the same results in the same order, so that a search takes one course on each.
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

// The answers of some secrets to a list of questions: read from table rows, or else gathered from
// the game's own cells, or else computed.
struct Scores {
  size_t secrets;
  int answers;
  bool many;                   // whether the kernels of many_answers.hpp count them
  const uint8_t* const* rows;  // a row for each secret, or null
  size_t second_byte;          // where in a row the second bytes of its answers start, or 0
  uint8_t* scratch;            // see scratch_bytes

  const uint8_t* const* cells;  // a row for each secret with a cell for every question, or null
  bool wide_cells;              // of two bytes
  const uint32_t* columns;      // the questions, filled up to whole tiles

  const uint8_t* pegs;  // the questions' colors, a row for each peg
  size_t stride;
  int p;
  bool whites;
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
         kTile * (scores.many ? 2 * scores.secrets + 8 : scores.feature_count);
}

// How finely a question splits a set, or the most that any question achieves. Its merit is what it
// wins itself, plus what can be won within two questions if it comes first.
struct MostParts {
  int branches = 0;  // parts, without the winning one
  int parts = 0;
  int merit = 0;  // parts, with the winning one counted twice
};

// One question, and some secrets in rows; see across.hpp.
struct AcrossScores {
  size_t secrets, stride;
  int p;
  const uint8_t *pegs, *counts, *answer_table;
  const uint8_t *question, *earlier;  // each peg's color, and how many earlier pegs have it
};

// Some secrets as they stand, and a list of questions.
struct AlikeScores {
  size_t secrets;
  const uint32_t* codes;
  const uint8_t *pegs_of, *earlier_of;  // 16 bytes for each code; the second is null without whites
  const uint8_t* pegs;                  // the questions' colors, a row for each peg
  size_t stride;
  int p;
  const uint8_t* answer_table;
};

// One secret beside each of some others, as rows of their answers to one list of questions.
struct RowPairs {
  const uint8_t* one;
  const uint8_t* const* others;
  size_t count;
  size_t second_byte;  // as in Scores
  size_t tiles;
};

// Pairs of secrets, each as a mask with a bit for each question that tells it apart.
struct PairMasks {
  const uint64_t* const* masks;
  size_t count;
  const uint64_t* allowed;  // the questions that count
  size_t words;             // of a mask: a multiple of 8
};

struct Removal {
  bool removed_any, left_any;
};

// The pairs that one more question leaves, with two questions to go after it.
struct TwoLeft {
  PairMasks pairs;
  uint32_t asked;
  bool by_majority;
  bool one_will_do = false;  // only whether there are any such two is of interest
};

// The secrets that share a mixture.
struct Kind {
  const uint8_t* hits;
  uint32_t count;  // up to 255, in all four bytes
};

// Some secrets, and all questions in the order of their mixtures; see mixtures.hpp.
struct MixtureScores {
  size_t secrets;
  const uint8_t* const* hits;  // for each secret, its hits with each mixture
  const uint32_t* codes;
  const uint8_t* pegs_of;  // 16 bytes for each code
  uint32_t* colors;        // room for the color of each peg of each secret, in all four bytes
  uint8_t* repeats;        // room for how often each secret has each color, in rows of the most
  size_t kind_count;       // 0 if they are not worth listing, and the secrets are at most 255
  const Kind* kinds;
  int p, c, answers;
  const uint8_t* answer_table;
  size_t mixtures;
  const uint32_t* starts;  // each mixture's first place, and then the end
  const uint8_t* pegs;     // the questions' colors, a row for each peg
  size_t stride;
  const uint32_t* first_mixtures;  // for each tile. A tile spans at most 16 mixtures
  const uint8_t* offsets;          // for each place, its mixture less its tile's first
  const uint64_t* filled;          // for each tile, a bit for each place that is not padding
  const uint32_t* counts;          // the questions of each mixture
  uint64_t* visited;               // for each tile, the last `visit` that came to it
  uint64_t visit;
};
constexpr size_t kMaxMixtures = 2048;
constexpr size_t kMaxMixedSecrets = 2048;
constexpr int kMaxMixedAnswers = 66;  // ten pegs

// What is asked of best_rated, and what it finds.
struct Best {
  int rating;     // only a question with a higher one counts
  int enough;     // the first question with so high a rating ends the search
  bool by_merit;  // whether a question is rated by its merit, or else by its number of parts
  size_t place = SIZE_MAX;
};

constexpr int kLevels = 5;
constexpr int kSpread = 64;  // the most that most_cost may be above needed_cost

// Which questions count_sizes keeps, and what it says of them.
struct Filter {
  uint32_t largest = UINT32_MAX;  // no part is larger than this
  bool tighten = false;           // lower `largest` to the best seen so far

  const uint32_t* largest_by_answer = nullptr;

  // A question's excess sums, over all parts and levels, what the part exceeds the level by. Its
  // cost is its excess less its merit.
  int level_count = 0;
  uint32_t levels[kLevels] = {};
  int32_t most_cost = INT32_MAX;
  // While more than `spare` questions pass, most_cost is lowered, down to needed_cost.
  int32_t needed_cost = INT32_MAX;
  uint32_t spare = 0, passed = 0, by_cost[kSpread] = {};  // by_cost counts from needed_cost + 1

  const int64_t* weights = nullptr;  // a part's share of `rank`, by size; null for the square
};

struct Candidate {
  uint32_t question;  // kernels give the place in the list
  uint32_t largest;
  int32_t cost;
  bool possible;      // it may be the secret
  uint8_t commonest;  // an answer of the largest part, unless the game has many
  int64_t rank;
};

// Some secrets with weights, heaviest first, and which questions `weigh` keeps. A secret takes one
// more question for each level that its place in its part has reached, counted from 0. A question's
// loss is the sum of weight times those further questions, less the weight that it wins itself.
struct Weighing {
  const uint64_t* weights;
  // The weights in units, rounded down, and without the zeros at the end. Their sum times the
  // number of levels is under 65,535.
  const uint16_t* rough;
  size_t rough_count;
  uint64_t unit;
  int level_count;
  uint32_t levels[kLevels + 1];  // The first is 1. Without a second, that is out of reach.

  bool possible;  // It keeps only the questions that are among the secrets, or only the others.
  int64_t below;  // and only those with a lower loss than this
  bool tighten;   // lower that to the best seen so far
  // If set, it rates just these questions, one at a time: for each secret, the one that wins it.
  const uint32_t* winners = nullptr;
};

// For each row of a key and each bit of a cell's number, the questions where that is set.
struct CellPlanes {
  const uint64_t* bits;
  size_t rows, planes, words;
};

// Some of a set's rows that have one goal, or else a goal each, and that stand in one word.
struct GoalPiece {
  enum End : uint32_t { kNothing, kGoal, kLoneGoals };
  uint64_t rows;
  uint32_t word;
  End ends;
};

struct PairCount {
  uint64_t rows, pairs;  // the pairs whose goals differ
};

struct Kernels {
  const char* name;
  // Each works on the questions from `begin`, a multiple of kTile, to `end`.

  // Writes each secret's answers to its row.
  void (*score)(const Scores&, size_t begin, size_t end, uint8_t* const* rows);
  // Raises `most`. Returns the place of the first question that makes `enough` parts, else `end`.
  size_t (*count_parts)(const Scores&, size_t begin, size_t end, int enough, MostParts& most);
  // Raises `best` to the most that any question achieves.
  void (*best_rated)(const Scores&, size_t begin, size_t end, Best& best);
  void (*best_rated_by_mixtures)(const MixtureScores&, Best& best);
  // Writes the questions that pass the filter, and returns how many.
  size_t (*count_sizes)(const Scores&, size_t begin, size_t end, Filter&, Candidate* kept);
  // The same for all questions. It does not tighten, and has no weights or limits by answer.
  size_t (*count_sizes_by_mixtures)(const MixtureScores&, Filter&, Candidate* kept);
  // The same by weights, from rows. A candidate's rank is its loss.
  size_t (*weigh)(const Scores&, size_t begin, size_t end, Weighing&, Candidate* kept);
  // Whether the hits allow some question to leave no part over `largest`. It reads only the kinds.
  bool (*some_mixture_fits)(const MixtureScores&, uint32_t largest);

  // For one question, these write all answers, or the secrets that have one answer, whose number
  // is returned. Either may write kTile more.
  void (*score_one)(const AcrossScores&, uint16_t* answers);
  size_t (*select)(const AcrossScores&, const uint32_t* secrets, uint8_t answer, uint32_t* part);
  // For one question, writes how many secrets have each answer.
  void (*measure)(const AcrossScores&, int answers, uint32_t* sizes);

  // Of the questions of one tile that have a bit in `among`, those that get only one answer.
  // Adds to `steps` the secrets that it scored.
  uint64_t (*answer_alike)(const AlikeScores&, size_t begin, uint64_t among, size_t& steps);

  // Of the questions that have a bit in the mask, keeps those that give each pair one answer, or
  // else those that tell each pair apart. Returns how many tiles it has compared.
  size_t (*sift)(const RowPairs&, bool keep_alike, uint64_t* mask);
  // Writes for each pair how many questions give it one answer.
  void (*count_alike)(const RowPairs&, uint16_t* counts);

  // Writes for each question how many pairs it gives one answer. The rows come two by two, and
  // the pairs are fewer than 65,536.
  void (*count_pairs_left)(const uint8_t* const* rows, size_t pairs, size_t second_byte,
                           size_t tiles, uint16_t* counts);

  // Takes some questions out of a mask. `words` is a multiple of 8.
  Removal (*remove)(uint64_t* mask, const uint64_t* some, size_t words);
  // Writes for each pair how many allowed questions tell it apart.
  void (*count_telling)(const PairMasks&, uint32_t* counts);
  // Of any two allowed questions that tell all the pairs apart, `firsts` gets a bit for at least
  // one, and it has no others. Returns the steps that it took.
  size_t (*first_of_two)(const TwoLeft&, uint64_t* firsts);

  // Writes a bound for each question, and returns the highest. `odd` has a row for each peg: for
  // each color, how many secrets may differ from the usual mark.
  int (*bound_parts)(const uint8_t* pegs, size_t stride, int p, const uint8_t* odd, int row,
                     uint8_t* bounds);
  // Writes the first places whose byte is over `bar`, and up to kTile more. Returns how many.
  size_t (*places_over)(const uint8_t* bytes, size_t size, uint8_t bar, size_t most,
                        uint32_t* places);

  // Writes for each row how many of its cells differ from those of this one.
  void (*count_differing)(const CellPlanes&, size_t row, uint32_t* counts);
  // Counts the rows of a set that `part` has too.
  PairCount (*count_part)(const GoalPiece* pieces, size_t count, const uint64_t* part);
  // Writes the members that all the sets have, and returns how many. Each set is a block of 8
  // words, which starts `offset` words behind its pointer.
  size_t (*common_members)(const uint64_t* const* sets, size_t count, size_t offset,
                           uint32_t* members);
};

}  // namespace gametree
