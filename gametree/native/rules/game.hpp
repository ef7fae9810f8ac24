// The questions of one game, numbered in lexicographic order, and the answers between them.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "rules/key.hpp"
#include "rules/rules.hpp"

namespace gametree {

constexpr int kMaxPegs = 15;
constexpr int kMaxColors = 255;
constexpr int kMaxCells = 512;  // pegs times colors, for any game within the other limits
constexpr int kMaxAnswers = (kMaxPegs + 1) * (kMaxPegs + 2) / 2;
constexpr size_t kMaxCodes = size_t{1} << 20;

using Pegs = std::array<uint8_t, 16>;  // a code's colors
using Question = uint32_t;
using Secret = Question;  // Every secret may be asked, and has that question's number.
using Questions = std::span<const Question>;
using Secrets = std::span<const Secret>;  // those that are still possible, in ascending order

class Game : public Rules {
 public:
  explicit Game(Rules rules);

  size_t question_count() const { return pegs_.size(); }

  const Pegs& pegs(Question code) const { return pegs_[code]; }
  // For each peg, how many earlier pegs of the code have its color.
  const Pegs& occurrences(Question code) const { return occurrences_[code]; }
  Question code(const Pegs& pegs) const {
    Question code = 0;
    for (int i = 0; i < p; i++) code += pegs[i] * weights_[i];
    if (!repeats)  // A color counts only among those that no earlier peg has taken.
      for (int i = 1; i < p; i++)
        for (int j = 0; j < i; j++) code -= (pegs[j] < pegs[i]) * weights_[i];
    return code;
  }
  // With repeats, what one color more at this peg adds to a code.
  Question weight(int peg) const { return weights_[peg]; }
  // The key of a set as it stands.
  Key key(Secrets codes) const {
    Key key;
    for (Question code : codes) key += keys_[code];
    return key;
  }

  // Answers are numbered from 0, and the winning one is last. With whites, the number is
  // answer_table[black + white] + black; without, it is answer_table[black].
  int answers() const { return answers_; }
  int win() const { return answers_ - 1; }
  const Pegs& answer_table() const { return answer_table_; }
  void answer_each(Question question, Secrets secrets, uint8_t* answers) const;
  int answer(Question question, Secret secret) const {
    uint8_t answer;
    answer_each(question, Secrets(&secret, 1), &answer);
    return answer;
  }

 private:
  void list_codes(Pegs& prefix, int length);

  std::vector<Pegs> pegs_, occurrences_;
  std::vector<Key> keys_;
  std::array<Question, kMaxPegs> weights_{};
  Pegs answer_table_{};
  int answers_ = 0;
};

}  // namespace gametree
