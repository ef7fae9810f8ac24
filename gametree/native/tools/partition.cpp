#include "tools/partition.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace gametree {

void Partition::assign(const Game& game, Secrets secrets, const uint16_t* answers,
                       Scratch& scratch) {
  if (game.is_table() && 2 * game.answers() < std::ssize(secrets))
    assign_in_strands<kStrands>(game, secrets, answers, scratch);
  else assign_in_strands<1>(game, secrets, answers, scratch);
}

template <size_t kUsed>
void Partition::assign_in_strands(const Game& game, Secrets secrets, const uint16_t* answers,
                                  Scratch& scratch) {
  const auto next = [counters = scratch.counters.data()](size_t answer) {
    return std::span<uint32_t, kUsed>(counters + answer * kUsed, kUsed);
  };
  const auto size_of = [&](size_t answer) {
    return std::accumulate(next(answer).begin(), next(answer).end(), uint32_t{0});
  };
  // Calls visit(place, the counter of its answer and strand).
  const auto each_secret = [&](auto visit) {
    const size_t length = secrets.size() / kUsed;
    for (size_t i = 0; i < length; i++)
      for (size_t strand = 0; strand < kUsed; strand++)
        visit(strand * length + i, next(answers[strand * length + i])[strand]);
    for (size_t i = kUsed * length; i < secrets.size(); i++) visit(i, next(answers[i]).back());
  };

  // Each answer under the size of its part, so that the order is that of the numbers.
  uint64_t* const keys = scratch.keys.get();
  size_t count = 0;
  if (game.answers() < std::ssize(secrets)) {
    each_secret([](size_t, uint32_t& counter) { counter++; });
    for (int answer = 0; answer < game.answers(); answer++) {
      keys[count] = answer;
      count += size_of(answer) != 0;
    }
  } else {
    each_secret([&](size_t i, uint32_t& counter) {
      keys[count] = answers[i];
      count += counter++ == 0;
    });
  }
  for (size_t i = 0; i < count; i++)
    keys[i] |= uint64_t{int(keys[i]) == game.win() ? UINT32_MAX : ~size_of(keys[i])} << 16;

  const bool few = count <= 24;  // Counting ranks has no branches to miss.
  if (!few) std::sort(keys, keys + count);
  parts_.resize(count);
  for (size_t i = 0; i < count; i++) {
    size_t rank = few ? 0 : i;
    for (size_t j = 0; few && j < count; j++) rank += keys[j] < keys[i];
    parts_[rank].answer = uint16_t(keys[i]);
  }
  if (room_ < secrets.size()) secrets_.reset(new Secret[room_ = secrets.size()]);
  uint32_t start = 0;
  for (Part& part : parts_) {
    part.secrets = Secrets(&secrets_[start], size_of(part.answer));
    for (uint32_t& counter : next(part.answer)) start += std::exchange(counter, start);
  }
  Secret* const sorted = secrets_.get();
  each_secret([&](size_t i, uint32_t& counter) { sorted[counter++] = secrets[i]; });
  for (const Part& part : parts_) std::ranges::fill(next(part.answer), 0);
  if (parts_.back().answer == game.win()) parts_.pop_back();
}

}  // namespace gametree
