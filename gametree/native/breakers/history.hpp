// Questions and their answers on a board too large to list. Codes are plain lists of colors here.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "rules/game.hpp"

namespace gametree {

using Colors = std::vector<int>;

struct Row {
  Colors question;
  int black;  // in yes-no, 1 for yes
  int white;  // -1 if unknown
};

struct History : Rules {
  static constexpr int kMostPegs = 64;

  explicit History(Rules rules) : Rules(rules) {
    if (p < 1 || p > kMostPegs || c < 1 || c > kMaxColors || (!repeats && p > c))
      throw std::invalid_argument("too many or too few pegs or colors");
  }

  void check(const Colors& code) const {
    bool legal = std::ssize(code) == p;
    for (int color : code) legal &= color >= 0 && color < c;
    if (!legal) throw std::invalid_argument("no code of this game");
  }
  void add(Row row) {
    check(row.question);
    rows.push_back(std::move(row));
  }

  std::vector<Row> rows;
};

}  // namespace gametree
