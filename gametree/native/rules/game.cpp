#include "rules/game.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace gametree {

Game::Game(Rules rules) : Rules(rules) {
  if (p < 1 || p > kMaxPegs || c < 1 || c > kMaxColors || p * c > kMaxCells)
    throw std::invalid_argument("too many or too few pegs or colors");
  double count = 1;
  for (int i = 0; i < p; i++) count *= repeats ? c : c - i;
  if (count < 1 || count > kMaxCodes) throw std::invalid_argument("too many or too few codes");

  weights_[p - 1] = 1;
  for (int i = p - 1; i > 0; i--) weights_[i - 1] = weights_[i] * (repeats ? c : c - i);
  for (Question code = 0; code < count; code++) keys_.push_back(Key::of(code));

  pegs_.reserve(size_t(count));
  Pegs prefix{};
  list_codes(prefix, 0);
  occurrences_.resize(question_count());
  for (Question code = 0; code < question_count(); code++)
    for (int i = 0; i < p; i++)
      for (int j = 0; j < i; j++) occurrences_[code][i] += pegs_[code][i] == pegs_[code][j];

  if (whites()) {
    // Two codes without repeats share at least 2p - c colors.
    for (int shared = repeats ? 0 : std::max(0, 2 * p - c); shared <= p; shared++) {
      answer_table_[shared] = uint8_t(answers_);
      answers_ += shared + 1;
    }
  } else {
    for (int black = 0; black <= p; black++) answer_table_[black] = told(black);
    answers_ = answer_table_[p] + 1;
  }
}

void Game::list_codes(Pegs& prefix, int length) {
  if (length == p) return pegs_.push_back(prefix);
  for (int color = 0; color < c; color++) {
    if (!repeats && std::count(prefix.begin(), prefix.begin() + length, color)) continue;
    prefix[length] = uint8_t(color);
    list_codes(prefix, length + 1);
  }
}

// A code's 16 bytes are compared at once. Those past the last peg are equal, and taken off again.
void Game::answer_each(Question question, Secrets secrets, uint8_t* answers) const {
  using Bytes = uint8_t __attribute__((vector_size(16)));
  const Bytes asked = std::bit_cast<Bytes>(pegs_[question]);
  const int pegs = p, with_whites = whites();
  std::array<uint8_t, 256> count;
  std::fill_n(count.begin(), c, 0);
  for (int i = 0; i < pegs; i++) count[asked[i]]++;
  for (Secret secret : secrets) {
    const Pegs &hidden = pegs_[secret], &earlier = occurrences_[secret];
    const auto same =
        std::bit_cast<std::array<uint64_t, 2>>(Bytes(asked == std::bit_cast<Bytes>(hidden)) & 1);
    const int black = int((same[0] + same[1]) * 0x0101010101010101 >> 56) - (16 - pegs);
    int shared = 0;
    for (int i = 0; with_whites && i < pegs; i++) shared += count[hidden[i]] > earlier[i];
    *answers++ = uint8_t(with_whites ? answer_table_[shared] + black : answer_table_[black]);
  }
}

}  // namespace gametree
