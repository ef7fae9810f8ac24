// What is known of the positions met so far, shared by all threads, in a bounded amount of memory.
// A hit is verified by all 128 bits of the key. When a bucket is full, the entry that took the
// least work gives way.
#pragma once

#include <algorithm>
#include <atomic>

#include "host/host.hpp"
#include "memo/bounds.hpp"
#include "memo/journal.hpp"
#include "rules/game.hpp"
#include "rules/key.hpp"

namespace gametree {

// The things that are remembered of one set. Checkpoints hold these numbers in their keys, and
// older ones have 2 for a static search that is no more.
enum class Topic { kWorst = 0, kWorstOpen = 1, kAverage = 3, kStatic = 4, kCover = 5, kNarrow = 6 };

constexpr uint64_t topic(Topic kind, uint64_t detail = 0) { return detail << 8 | uint64_t(kind); }

class Memo {
 public:
  explicit Memo(size_t bytes);

  Bounds find(Key key) const;
  // Adds to what is known of a position. `work` is what that took, in scorings.
  void learn(Key key, Bounds bounds, uint64_t work);
  // The same for what another search has learned.
  void learn(const JournalEntry& logged);

  // Up to so many of the entries that took the most work. Any thread may call it.
  std::vector<JournalEntry> dearest(size_t most) const;

  Journal journal;

 private:
  // It has 32 bytes. An upper bound that is too far from the lower one to fit is left out.
  struct Entry {
    static constexpr int64_t kNoUpper = (int64_t{1} << 43) - 1;
    static Entry of(Key key, Bounds bounds, int effort);
    Bounds bounds() const {
      return {lower, gap == kNoUpper ? kInfinite : Total(lower) + gap, Question(question)};
    }

    Key key;
    uint64_t lower : 57, effort : 7;  // the bit length of the work; 0 for a free entry
    int64_t gap : 44;
    uint64_t question : 20;
  };
  static_assert(sizeof(Entry) == 32 && kMaxCodes <= 1 << 20);
  static constexpr size_t kWays = 4, kShards = 256, kFirstBuckets = 16;
  using Bucket = std::array<Entry, kWays>;

  // A shard uses the first `buckets` of its room, and doubles them as it fills, so that a short
  // search touches little memory.
  struct alignas(64) Shard {
    mutable std::atomic<bool> locked{false};
    size_t buckets = kFirstBuckets, entries = 0;
    void lock() const;
    void unlock() const { locked.store(false, std::memory_order_release); }
  };

  static size_t shard_of(Key key) { return key.high % kShards; }
  Bucket& bucket(size_t shard, size_t index) const {
    return reinterpret_cast<Bucket*>(pages_.data())[index * kShards + shard];
  }
  void add(Key key, Bounds bounds, int effort);
  void grow(size_t shard);
  template <class Visit>
  void each_entry(size_t shards, Visit visit) const;

  size_t most_buckets_;
  Pages pages_;
  std::array<Shard, kShards> shards_;
};

}  // namespace gametree
