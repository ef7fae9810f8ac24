#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "rules/game.hpp"

namespace gametree {

// A set of a game's questions, with a bit for each. Zeros fill it up to whole vectors of any width.
class QuestionMask {
 public:
  static QuestionMask none(const Game& game) { return QuestionMask(game.question_count()); }
  static QuestionMask all(const Game& game) {
    const size_t count = game.question_count();
    QuestionMask mask(count);
    std::fill_n(mask.data(), count / 64, ~uint64_t{0});
    if (count % 64 != 0) mask.data()[count / 64] = (uint64_t{1} << count % 64) - 1;
    return mask;
  }

  size_t words() const { return kWordsInLine * lines_.size(); }
  uint64_t* data() { return reinterpret_cast<uint64_t*>(lines_.data()); }
  const uint64_t* data() const { return reinterpret_cast<const uint64_t*>(lines_.data()); }

  static bool has(const uint64_t* words, Question question) {
    return words[question / 64] >> question % 64 & 1;
  }
  bool has(Question question) const { return has(data(), question); }
  void add(Question question) { data()[question / 64] |= uint64_t{1} << question % 64; }
  void remove(Question question) { data()[question / 64] &= ~(uint64_t{1} << question % 64); }

  bool empty() const {
    return std::all_of(data(), data() + words(), [](uint64_t word) { return word == 0; });
  }
  void keep_only(const uint64_t* others) {
    for (size_t i = 0; i < words(); i++) data()[i] &= others[i];
  }
  void remove(const QuestionMask& other) {
    uint64_t* __restrict const own = data();
    const uint64_t* __restrict const others = other.data();
    for (size_t i = 0, end = words(); i < end; i++) own[i] &= ~others[i];
  }

  // In ascending order.
  std::vector<Question> list() const {
    std::vector<Question> questions;
    for (size_t i = 0; i < words(); i++)
      for (uint64_t bits = data()[i]; bits != 0; bits &= bits - 1)
        questions.push_back(Question(64 * i + std::countr_zero(bits)));
    return questions;
  }

  Key key() const {
    Key key;
    for (size_t i = 0; i < words(); i++) key += Key::of(data()[i]).salted(i);
    return key;
  }

 private:
  static constexpr size_t kWordsInLine = 8;
  struct alignas(8 * kWordsInLine) Line {
    uint64_t words[kWordsInLine] = {};
  };

  explicit QuestionMask(size_t questions) : lines_((questions - 1) / (64 * kWordsInLine) + 1) {}

  std::vector<Line> lines_;
};

}  // namespace gametree
