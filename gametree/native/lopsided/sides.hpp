// How the questions of a table split a lopsided set, in which most secrets give each question the
// same answer.
//
// A question's largest part is its main part, and each other one is a side. In any strategy, the
// answers of the main parts make one path. Each question on it takes off its sides, and the bounds
// in this folder say how slowly that must go. They hold whichever parts are called main.
//
// They take a strategy for a set to serve its subsets too, which is false if only possible secrets
// may be asked.
#pragma once

#include "tools/tools.hpp"
#include "tuning/lopsided.hpp"

namespace gametree {

// Whether a bound is worth its work on a set of this size, of which a question leaves the `largest`
// part together.
bool is_lopsided(const Context& context, size_t secrets, size_t largest, tuning::Lopsided least);
// The same for the most even of these questions.
bool is_lopsided(const Context& context, size_t secrets, std::span<const Candidate> candidates,
                 tuning::Lopsided least);

class Sides {
 public:
  using Row = uint32_t;  // a secret's place in the set
  using Rows = std::span<const Row>;

  struct Side {
    uint32_t begin, end;
    bool wins;
  };
  // It stands for all questions that make the same parts.
  struct Split {
    Question question;
    uint32_t first_side, end_side;
  };
  static constexpr uint32_t kTellsNothing = UINT32_MAX;

  Sides(const Game& game, Thread& thread, Secrets secrets);

  std::span<const Side> of(const Split& split) const {
    return {&sides_[split.first_side], split.end_side - split.first_side};
  }
  Rows rows(const Side& side) const { return {&rows_[side.begin], side.end - side.begin}; }
  // The rows of all its sides.
  Rows rest(const Split& split) const {
    return rows({sides_[split.first_side].begin, sides_[split.end_side - 1].end});
  }

  const Secrets secrets;
  std::vector<Split> splits;
  std::vector<uint32_t> split_of;  // by question

 private:
  std::vector<Side> sides_;
  std::vector<Row> rows_;
};

}  // namespace gametree
