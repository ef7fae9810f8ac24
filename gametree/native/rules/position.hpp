// A position: the secrets that are left, and what hard mode obliges the next question to have.
//
// A question must keep each green in place, and have each color as often as a row marked it green
// or yellow. A question that does so gets these marks again from every secret that is left. So its
// own row has all the hints of the rows before it, and one row is enough to state them. It follows
// that hints only grow, and that a possible secret is always allowed.
//
// So the allowed questions only shrink: one that tells nothing can be skipped, and the techniques
// that count may count over the allowed ones. The same secrets can be left with other hints, so the
// hints are part of each key in the memo, and of each task of a cluster.
#pragma once

#include "rules/game.hpp"
#include "rules/relabeling.hpp"

namespace gametree {

// There are none outside hard mode, and none after a row with no green or yellow.
struct Hints {
  Question question = 0;
  int marks = 0;  // its answer, as Game numbers it

  explicit operator bool() const { return marks != 0; }

  // Calls visit(peg, color, is_green) for each peg that is green or yellow.
  template <class Visit>
  void each(const Game& game, Visit visit) const {
    for (int peg = 0, rest = marks; rest != 0; peg++, rest /= 3)
      if (rest % 3 != 0) visit(peg, game.pegs(question)[peg], rest % 3 == 2);
  }

  // The same for all rows that oblige the same, and zero for none. With a relabeling, it is the key
  // of the image. Checkpoints hold these keys.
  Key key(const Game& game, const Relabeling* relabeling = nullptr) const {
    constexpr uint64_t kApartFromCodes = uint64_t{1} << 63;
    Key key;
    each(game, [&](int peg, int color, bool is_green) {
      const uint64_t image = kApartFromCodes | (relabeling ? relabeling->color[color] : color);
      key += Key::of(image);
      if (is_green) key += Key::of(image | (1 + (relabeling ? relabeling->peg[peg] : peg)) << 8);
    });
    return key;
  }
};

struct Position {
  Secrets secrets;
  Hints hints;

  Key key(const Game& game) const { return game.key(secrets) += hints.key(game); }
};

}  // namespace gametree
