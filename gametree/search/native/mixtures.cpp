#include "mixtures.hpp"

#include <algorithm>

namespace gametree {

Mixtures::Mixtures(const Game& game) {
  std::vector<Code> ascending;
  for (Code code = 0; code < game.size(); code++) {
    Pegs pegs = game.pegs(code);
    if (!std::is_sorted(pegs.begin(), pegs.begin() + game.p)) continue;
    ascending.push_back(code);
    std::vector<Code>& orders = orders_.emplace_back();
    do orders.push_back(game.code(pegs));
    while (std::next_permutation(pegs.begin(), pegs.begin() + game.p));
  }
  list_.assign(game, ascending);
}

}  // namespace gametree
