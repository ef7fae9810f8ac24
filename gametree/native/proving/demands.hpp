// What the proof of one claim needs of other claims. The rules are those of docs/certificates.md:
// whatever they give without a reply is left out, and the searches say what can be claimed.
#pragma once

#include "total/node.hpp"

namespace gametree {

// What a position is known by, so that one claim serves all its images.
struct Identity {
  size_t secrets;
  Key key;           // of its canonical form
  std::string form;  // the relabeling to there: the pegs, then the colors
};

Identity identity_of(Context& context, Thread& thread, Position position);

// The part of this question and answer must take at least `bound`, which may be kInfinite.
struct Demand {
  Question question;
  int answer;
  Total bound;
  Identity part;
};

// These secrets of the position are lost with one question fewer.
struct SubsetDemand {
  LostSetStore::Shared lost;
  Identity identity;
};

struct Demands {
  std::vector<Relabeling> symmetries;
  std::vector<std::pair<int, int>> merges;  // a dead cell, and the color that takes its place
  std::vector<SubsetDemand> subsets;
  std::vector<Demand> parts;  // by question and answer
};

// With at most `depth` questions, the position must take at least `bound` in total.
Demands demands_of(Context& context, Thread& thread, Position position, int depth, Total bound,
                   std::optional<Question> first);

}  // namespace gametree
