// Splits a set by one question.
#pragma once

#include "splitting/across.hpp"
#include "splitting/context.hpp"
#include "splitting/partition.hpp"

namespace gametree {

class Splitter {
 public:
  explicit Splitter(Context& context)
      : context_(context), counters_(context.game.answers()), sums_(context.game.answers()) {}

  // `across`, if given, lists the same secrets, and lets the kernels score their pegs.
  void split(Thread& thread, Secrets secrets, Question question, Partition& parts,
             const Across* across = nullptr);

  // The same for questions that lead to the same positions, whatever their answers are.
  Key key(Thread& thread, Secrets secrets, Question question);

  // Writes how many secrets give each answer.
  void measure(Thread& thread, const Across& across, Question question, uint32_t* sizes) const;

  // Writes the secrets of one answer, and may write kTile more. Returns how many have it.
  size_t pick_part(Thread& thread, const Across& across, Question question, int answer,
                   Secret* part) const;

 private:
  void look_up(Secrets secrets, Question question, uint16_t* answers) const;

  Context& context_;
  std::vector<uint16_t> answers_;
  std::vector<uint32_t> counters_;  // like sums_, zero between calls
  std::vector<Key> sums_;
};

}  // namespace gametree
