#include "memo/memo.hpp"

#include <algorithm>
#include <bit>
#include <thread>
#include <utility>

namespace gametree {

Memo::Memo(size_t bytes)
    : most_buckets_(std::bit_floor(std::max(kFirstBuckets, bytes / kShards / sizeof(Bucket)))),
      pages_(most_buckets_ * kShards * sizeof(Bucket)) {}

void Memo::Shard::lock() const {
  while (locked.exchange(true, std::memory_order_acquire))
    for (int spins = 0; locked.load(std::memory_order_relaxed); spins++)
      if (spins > 1000) std::this_thread::yield();
}

Bounds Memo::find(Key key) const {
  const Shard& shard = shards_[shard_of(key)];
  const std::lock_guard lock(shard);
  for (const Entry& entry : bucket(shard_of(key), key.low & (shard.buckets - 1)))
    if (entry.key == key && entry.effort) return entry.bounds;
  return {};
}

void Memo::learn(Key key, Bounds bounds, uint64_t work, size_t size) {
  learn({key, bounds.lower, bounds.upper, bounds.question, uint16_t(std::bit_width(work | 1)),
         uint16_t(std::bit_width(size))});
}

void Memo::learn(const JournalEntry& logged) {
  journal.add(logged);
  const Key key = logged.key;
  const Bounds bounds{logged.lower, logged.upper, logged.question};
  const auto effort = uint8_t(logged.effort);
  Shard& shard = shards_[shard_of(key)];
  const std::lock_guard lock(shard);
  if (shard.entries > shard.buckets && shard.buckets < most_buckets_) grow(shard_of(key));
  Bucket& entries = bucket(shard_of(key), key.low & (shard.buckets - 1));
  Entry* cheapest = &entries[0];
  for (Entry& entry : entries) {
    if (entry.key == key && entry.effort) {
      entry.bounds.merge(bounds);
      entry.effort = std::max(entry.effort, effort);
      return;
    }
    if (entry.effort < cheapest->effort) cheapest = &entry;
  }
  shard.entries += cheapest->effort == 0;
  *cheapest = {key, bounds, effort};
}

void Memo::grow(size_t shard) {
  const size_t old = shards_[shard].buckets;
  for (size_t index = 0; index < old; index++)
    for (size_t way = 0; way < kWays; way++)
      if (Entry& entry = bucket(shard, index)[way]; entry.key.low & old)
        bucket(shard, index + old)[way] = std::exchange(entry, Entry{});
  shards_[shard].buckets = 2 * old;
}

}  // namespace gametree
