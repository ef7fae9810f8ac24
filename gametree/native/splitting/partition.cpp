#include "splitting/partition.hpp"

#include <algorithm>
#include <utility>

namespace gametree {

void Partition::assign(const Game& game, Secrets secrets, const uint16_t* answers, uint32_t* next) {
  secrets_.resize(secrets.size());
  parts_.resize(std::min<size_t>(secrets.size(), game.answers()) + 1);
  size_t count = 0;
  for (size_t i = 0; i < secrets.size(); i++) {
    parts_[count].answer = answers[i];
    count += next[answers[i]]++ == 0;
  }
  parts_.resize(count);
  uint32_t start = 0;
  for (Part& part : parts_) {
    part.secrets = Secrets(secrets_.data() + start, next[part.answer]);
    start += std::exchange(next[part.answer], start);
  }
  for (size_t i = 0; i < secrets.size(); i++) secrets_[next[answers[i]]++] = secrets[i];
  for (const Part& part : parts_) next[part.answer] = 0;

  std::erase_if(parts_, [&](const Part& part) { return part.answer == game.win(); });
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
