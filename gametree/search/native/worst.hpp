// The worst case: can every secret of a set be won within so many questions?
#pragma once

#include "capacity.hpp"
#include "position.hpp"
#include "tree.hpp"

namespace gametree {

// kWon and kLost are proved. kOpen comes only from a search that left questions untried.
enum class Outcome { kLost, kOpen, kWon };

struct Verdict {
  Outcome outcome;
  Code question = 0;  // where won, one that wins
};

class WorstSearch {
 public:
  static constexpr uint32_t kFullWidth = UINT32_MAX;

  // Tries at most `width` questions in each position.
  WorstSearch(Context& context, uint32_t width) : context_(context), width_(width) {}

  Verdict decide(Hand& hand, Set secrets, int depth) const {
    return decide(hand, secrets, depth, Capacity::of(context_.game));
  }

  // One question from each class that counting does not refute, most promising first.
  std::vector<Code> questions(Hand& hand, Set secrets, int depth) const;

 private:
  Verdict decide(Hand& hand, Set secrets, int depth, Capacity capacity) const;
  Verdict decide_in_two(Hand& hand, Set secrets) const;
  Verdict search(Hand& hand, Set secrets, int depth, Capacity capacity) const;
  std::vector<Candidate> candidates(Hand& hand, Set secrets, int depth, Capacity& capacity) const;
  Outcome decide_parts(Hand& hand, const Partition& parts, int depth, Capacity capacity) const;
  uint32_t room(size_t secrets, int depth, Capacity capacity) const;

  Context& context_;
  const uint32_t width_;
};

// A strategy of at most `depth` questions. One must exist.
Tree worst_tree(Context& context, Hand& hand, Set secrets, int depth);

}  // namespace gametree
