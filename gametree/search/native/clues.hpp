// Questions and their answers on a board too large to list. Codes are plain lists of colors here.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "game.hpp"

namespace gametree {

using Colors = std::vector<int>;

struct Clue {
  Colors question;
  int black;  // in yes-no, 1 for yes
  int white;  // -1 if unknown
};

struct Clues {
  static constexpr int kMostPegs = 64;

  Clues(Feedback feedback, bool repeats, int p, int c)
      : feedback(feedback), repeats(repeats), p(p), c(c) {
    if (p < 1 || p > kMostPegs || c < 1 || c > kMaxColors || (!repeats && p > c))
      throw std::invalid_argument("too many or too few pegs or colors");
  }

  void check(const Colors& code) const {
    bool legal = std::ssize(code) == p;
    for (int color : code) legal &= color >= 0 && color < c;
    if (!legal) throw std::invalid_argument("no code of this game");
  }
  void add(Clue clue) {
    check(clue.question);
    rows.push_back(std::move(clue));
  }

  Feedback feedback;
  bool repeats;
  int p, c;
  std::vector<Clue> rows;
};

}  // namespace gametree
