#include "splitting/partition.hpp"

#include <algorithm>

namespace gametree {

void Partition::assign(const Game& game, Secrets secrets, const uint8_t* answers) {
  std::array<uint32_t, kMaxAnswers> next;
  std::fill_n(next.begin(), game.answers(), 0);
  for (size_t i = 0; i < secrets.size(); i++) next[answers[i]]++;

  secrets_.resize(secrets.size());
  parts_.clear();
  parts_.reserve(game.answers());
  uint32_t start = 0;
  for (int answer = 0; answer < game.answers(); answer++) {
    const uint32_t size = next[answer];
    if (size && answer != game.win())
      parts_.push_back({Secrets(secrets_.data() + start, size), answer});
    next[answer] = start;
    start += size;
  }
  for (size_t i = 0; i < secrets.size(); i++) secrets_[next[answers[i]]++] = secrets[i];

  std::sort(parts_.begin(), parts_.end(), [](const Part& a, const Part& b) {
    return a.secrets.size() != b.secrets.size() ? a.secrets.size() > b.secrets.size()
                                                : a.answer < b.answer;
  });
}

Key Partition::key(const Game& game) const {
  Key key;
  for (const Part& part : parts_) key += game.key(part.secrets).salted(0);
  return key;
}

}  // namespace gametree
