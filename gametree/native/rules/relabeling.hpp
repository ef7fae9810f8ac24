#pragma once

#include "rules/game.hpp"

namespace gametree {

// Sorts places within their classes: of each class, the place that is `before` all others goes to
// the lowest member, and so on. Ties keep their order.
template <class Before>
void rank_in_classes(const uint8_t* classes, int count, Before before, uint8_t* targets) {
  for (int a = 0; a < count; a++) {
    int rank = 0, target = 0;
    for (int b = 0; b < count; b++)
      rank += classes[b] == classes[a] && (b < a ? !before(a, b) : before(b, a));
    for (; classes[target] != classes[a] || rank-- > 0;) target++;
    targets[a] = uint8_t(target);
  }
}

// A permutation of the pegs and of each palette's colors, within their classes. It keeps the
// questions and the parts that they make, so a set and its image need the same number of questions,
// in every strategy class.
struct Relabeling {
  Pegs peg;                              // where each peg goes
  std::array<uint8_t, kMaxCells> color;  // by the palette of the peg before it moves

  static Relabeling identity(const Game& game) {
    Relabeling same;
    for (int i = 0; i < game.p; i++) same.peg[i] = uint8_t(i);
    for (int k = 0; k < game.palettes(); k++)
      for (int x = 0; x < game.c; x++) same.color[k * game.c + x] = uint8_t(x);
    return same;
  }

  Pegs apply(const Game& game, const Pegs& pegs) const {
    Pegs image{};
    for (int i = 0; i < game.p; i++) image[peg[i]] = color[game.palette_start(i) + pegs[i]];
    return image;
  }
  Question apply(const Game& game, Question code) const {
    return game.code(apply(game, game.pegs(code)));
  }

  Relabeling inverse(const Game& game) const {
    Relabeling back;
    for (int i = 0; i < game.p; i++) back.peg[peg[i]] = uint8_t(i);
    for (int k = 0; k < game.palettes(); k++)
      for (int x = 0; x < game.c; x++)
        back.color[game.palette_start(peg[k]) + color[k * game.c + x]] = uint8_t(x);
    return back;
  }

  // This one first, and `next` after it.
  Relabeling then(const Game& game, const Relabeling& next) const {
    Relabeling both;
    for (int i = 0; i < game.p; i++) both.peg[i] = next.peg[peg[i]];
    for (int k = 0; k < game.palettes(); k++)
      for (int x = 0; x < game.c; x++)
        both.color[k * game.c + x] = next.color[game.palette_start(peg[k]) + color[k * game.c + x]];
    return both;
  }
};

}  // namespace gametree
