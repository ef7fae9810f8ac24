// Refuting one question after another by counts alone. Nearly all questions fail here, after a
// count of one or two parts, so only those parts are ever listed.
//
// One count can also serve many questions (`hit-merits`). Each part of a question lies within the
// secrets that have so many hits with its mixture, in whatever order the colors are asked; see
// mixtures.hpp. No question has more merit on a subset. So the merit of those secrets bounds the
// parts of every order of the mixture.
//
// All of this goes by the sizes of the parts, and so is for games without weights.
#pragma once

#include <atomic>

#include "total/node.hpp"

namespace gametree {

class Screen {
 public:
  static bool serves(const Game& game) {
    return game.offers().across && Measure::of(game).goes_by_size();
  }
  // `across` lists the node's secrets.
  Screen(Context& context, const Node& node, const Across& across,
         std::span<const Candidate> candidates);

  // A lower bound on the total with this question. Counts end once it reaches `below`. Any thread
  // may call it.
  Total bound(Thread& thread, Question question, Total below);

 private:
  struct Mixture {
    uint32_t questions = 0;
    std::array<std::atomic<uint8_t>, kMaxPegs + 1> merits{};  // by hits; 0 until counted
  };

  struct Open {
    int answer, merit;
    uint32_t size;
    Total least;
  };

  // No question has more merit on a part with so many hits.
  int merit_by_hits(Thread& thread, size_t mixture, int hits);
  // The place of the first part that is most worth counting. It is found without a branch, as the
  // low byte of a maximum.
  size_t most_worth_counting(std::span<const Open> parts) const;

  Context& context_;
  const Node& node_;
  const Across& across_;
  std::vector<Total> least_;  // a part's least total, by its size
  std::vector<Mixture> mixtures_;
};

}  // namespace gametree
