// The codes of one game, numbered in lexicographic order, and the answers between them.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "key.hpp"

namespace gametree {

constexpr int kMaxPegs = 15;
constexpr int kMaxColors = 255;
constexpr int kMaxCells = 512;  // pegs times colors, for any game within the other limits
constexpr int kMaxAnswers = (kMaxPegs + 1) * (kMaxPegs + 2) / 2;
constexpr size_t kMaxCodes = size_t{1} << 20;

using Code = uint32_t;
using Pegs = std::array<uint8_t, 16>;  // a code's colors
using Set = std::span<const Code>;     // secrets that are still possible, in ascending order

enum class Feedback { kBlackWhite, kBlack, kYesNo };

class Game {
 public:
  Game(Feedback feedback, bool repeats, int pegs, int colors);

  const Feedback feedback;
  const bool repeats;
  const int p, c;

  size_t size() const { return pegs_.size(); }
  bool whites() const { return feedback == Feedback::kBlackWhite; }

  // With black pegs alone and repeats allowed, each peg's colors permute on their own: each peg
  // has a palette. In the other variants all pegs share one.
  bool pegwise() const { return repeats && !whites(); }
  int palettes() const { return pegwise() ? p : 1; }
  int palette_start(int peg) const { return pegwise() ? peg * c : 0; }

  const Pegs& pegs(Code code) const { return pegs_[code]; }
  // For each peg, how many earlier pegs of the code have its color.
  const Pegs& occurrences(Code code) const { return occurrences_[code]; }
  Code code(const Pegs& pegs) const {
    Code code = 0;
    for (int i = 0; i < p; i++) code += pegs[i] * weights_[i];
    if (!repeats)  // A color counts only among those that no earlier peg has taken.
      for (int i = 1; i < p; i++)
        for (int j = 0; j < i; j++) code -= (pegs[j] < pegs[i]) * weights_[i];
    return code;
  }
  // With repeats, what one color more at this peg adds to a code.
  Code weight(int peg) const { return weights_[peg]; }
  // The key of a set as it stands.
  Key key(Set codes) const {
    Key key;
    for (Code code : codes) key += keys_[code];
    return key;
  }

  // Answers are numbered from 0, and the winning one is last. With whites, the number is
  // answer_table[black + white] + black; without, it is answer_table[black].
  int answers() const { return answers_; }
  int win() const { return answers_ - 1; }
  const Pegs& answer_table() const { return answer_table_; }
  void answer_each(Code question, Set secrets, uint8_t* answers) const;
  int answer(Code question, Code secret) const {
    uint8_t answer;
    answer_each(question, Set(&secret, 1), &answer);
    return answer;
  }

 private:
  void list_codes(Pegs& prefix, int length);

  std::vector<Pegs> pegs_, occurrences_;
  std::vector<Key> keys_;
  std::array<Code, kMaxPegs> weights_{};
  Pegs answer_table_{};
  int answers_ = 0;
};

}  // namespace gametree
