// Colors that play the same part in a set of secrets.
//
// Two colors of a class are twins if swapping them maps the set to itself. Questions that differ
// by such swaps split the set into parts that are images of each other, so one of them is enough.
// A dead color is in no secret. Where the result may be asked, all dead colors of a class can be
// replaced by one without changing any answer. Both hold for every strategy class without a limit
// on memory: a possible secret stays one, and holds no dead color.
//
// In hard mode, twins must also be hinted alike. A hinted color is in every secret, and so is never
// dead: replacing dead colors changes neither whether a question is allowed nor its hints.
#pragma once

#include "rules/position.hpp"
#include "symmetry/scratch_set.hpp"

namespace gametree {

// How many secrets have each color at each peg. Hints add high bits to the counts that are not 0,
// so that colors and pegs count as alike only if their hints are.
struct Census {
  Census(const Game& game, Position position);
  std::array<uint32_t, kMaxCells> count;  // by peg * c + color
};

class Twins {
 public:
  // With `guess`, a swap is tried on a sample of a large set only. That proves nothing.
  Twins(const Game& game, Secrets secrets, const Census& census, ScratchSet& scratch,
        bool guess = false);

  // Both take palette_start(peg) + color. The leader is a color's lowest twin.
  int leader(int cell) const { return leader_[cell]; }
  bool dead(int cell) const { return dead_[cell]; }
  bool any() const { return any_; }

  // The lowest code that the swaps and replacements above lead to.
  Pegs lowest(const Pegs& question) const;

 private:
  bool swap_keeps(Secrets secrets, size_t step, const ScratchSet& members, int palette, int a,
                  int b) const;

  const Game& game_;
  std::array<uint8_t, kMaxCells> leader_, next_;  // next_: the next higher twin, if any
  std::array<bool, kMaxCells> dead_;
  bool any_ = false;
};

}  // namespace gametree
