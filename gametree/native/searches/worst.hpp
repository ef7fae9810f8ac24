// The worst case: can every secret of a set be won within so many questions?
#pragma once

#include "searches/capacity.hpp"
#include "searches/flat_tree.hpp"
#include "splitting/remembered.hpp"

namespace gametree {

// kWon and kLost are proved. kOpen comes only from a search that left questions untried.
enum class Outcome { kLost, kOpen, kWon };

struct Decision {
  Outcome outcome;
  Question question = 0;  // where won, one that wins
};

class WorstSearch {
 public:
  static constexpr uint32_t kFullWidth = UINT32_MAX;

  // Tries at most `width` questions in each position.
  WorstSearch(Context& context, uint32_t width) : context_(context), width_(width) {}

  // With `gauged`, the context's gauge follows the search.
  Decision decide(Thread& thread, Position position, int depth, bool gauged = false) const {
    return decide(thread, position, depth, Capacity::of(context_.game), {.first = gauged});
  }

  // The same, where this question comes first.
  Outcome decide_asking(Thread& thread, Position position, int depth, Question question) const;

  // One question from each class that counting does not refute, most promising first.
  std::vector<Question> questions(Thread& thread, Position position, int depth) const;

 private:
  // The first position sets up the gauge, and its parts each move a dial.
  struct Place {
    Gauge::Dial dial;
    bool first = false;
  };

  Decision decide(Thread& thread, Position position, int depth, Capacity capacity,
                  Place place) const;
  Decision decide_in_two(Thread& thread, Position position) const;
  Decision search(Thread& thread, Position position, int depth, Capacity capacity,
                  Place place) const;
  std::vector<Candidate> candidates(Thread& thread, Position position, int depth,
                                    Capacity& capacity) const;
  Outcome decide_parts(Thread& thread, const Partition& parts, int depth, Capacity capacity,
                       Gauge::Dial dial) const;
  bool slice_is_lost(Thread& thread, Position position, int depth, Capacity capacity) const;
  uint32_t room(size_t secrets, int depth, Capacity capacity) const;

  Context& context_;
  const uint32_t width_;
};

// A strategy of at most `depth` questions. One must exist.
FlatTree worst_tree(Context& context, Thread& thread, Position position, int depth);

}  // namespace gametree
