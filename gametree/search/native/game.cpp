#include "game.hpp"

#include <algorithm>
#include <stdexcept>

namespace gametree {

Game::Game(Feedback feedback, bool repeats, int pegs, int colors)
    : feedback(feedback), repeats(repeats), p(pegs), c(colors) {
  if (p < 1 || p > kMaxPegs || c < 1 || c > kMaxColors || p * c > kMaxCells)
    throw std::invalid_argument("too many or too few pegs or colors");
  double count = 1;
  for (int i = 0; i < p; i++) count *= repeats ? c : c - i;
  if (count < 1 || count > kMaxCodes) throw std::invalid_argument("too many or too few codes");

  pegs_.reserve(size_t(count));
  Pegs prefix{};
  list_codes(prefix, 0);
  occurrences_.resize(size());
  for (Code code = 0; code < size(); code++)
    for (int i = 0; i < p; i++)
      for (int j = 0; j < i; j++) occurrences_[code][i] += pegs_[code][i] == pegs_[code][j];

  if (whites()) {
    // Two codes without repeats share at least 2p - c colors.
    for (int shared = repeats ? 0 : std::max(0, 2 * p - c); shared <= p; shared++) {
      answer_table_[shared] = uint8_t(answers_);
      answers_ += shared + 1;
    }
  } else {
    for (int black = 0; black <= p; black++)
      answer_table_[black] = feedback == Feedback::kBlack ? black : (black > 0) + (black == p);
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

Code Game::code(const Pegs& pegs) const {
  Code code = 0;
  for (int i = 0; i < p; i++) {
    int skipped = 0;
    if (!repeats)
      for (int j = 0; j < i; j++) skipped += pegs[j] < pegs[i];
    code = code * (repeats ? c : c - i) + pegs[i] - skipped;
  }
  return code;
}

int Game::answer(Code question, Code secret) const {
  const Pegs &asked = pegs_[question], &hidden = pegs_[secret];
  int black = 0;
  for (int i = 0; i < p; i++) black += asked[i] == hidden[i];
  if (!whites()) return answer_table_[black];
  int shared = 0;
  for (int i = 0; i < p; i++) {
    int count = 0;
    for (int j = 0; j < p; j++) count += asked[j] == hidden[i];
    shared += count > occurrences_[secret][i];
  }
  return answer_table_[shared] + black;
}

}  // namespace gametree
