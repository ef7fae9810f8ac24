// The latest lost sets of a key, found by the answers that leave them whole.
#pragma once

#include <array>
#include <atomic>
#include <mutex>

#include "keys/lost_rows.hpp"
#include "threads/thread_pool.hpp"

namespace gametree {

// The sets that took much work, for all threads to read. A thread that is far behind misses some.
struct LostRowsNews {
  struct Item {
    const void* sender;
    LostRows lost;
    Allowance allowance;
  };
  explicit LostRowsNews(int threads);

  const int least_shelf;
  std::mutex mutex;  // guards the items, and each change of their count
  std::array<Item, 1024> items{};
  std::atomic<size_t> count = 0;
};

// Each thread has its own. It has a shelf for each number of questions that sets are lost for.
class LostRowsStore {
 public:
  LostRowsStore(const KeyTable& table, const Kernels& kernels, LostRowsNews& news, size_t bytes);

  // For a subset of the position at the end of the path.
  void add(Thread& thread, const LostRows& lost, const KeyPath* path, Allowance allowance);
  // Takes from `open` the questions that are refuted there, and adds to `lost` the sets that did
  // it.
  void refute(Thread& thread, const KeyPath* path, Allowance allowance, Bits& open, LostRows& lost);

 private:
  static constexpr size_t kBlock = 512;  // of entries, as the kernel takes them
  struct Shelf {
    struct Entry {
      Allowance allowance;
      KeyTable::Row some_row;
    };
    std::vector<Entry> entries;
    BitMatrix wholes;     // by entry
    BitMatrix by_answer;  // for each block and answer, the entries whose rows may all give it
    size_t added = 0;
  };

  int shelf_for(Allowance allowance) const;
  // These two return their work.
  uint64_t shelve(const LostRows& lost, const KeyPath* path, Allowance allowance);
  uint64_t read_news();
  // Returns whether a question is still open.
  bool refute_by(const Shelf& shelf, size_t entry, Allowance allowance, Bits& open, LostRows& lost);

  const KeyTable& table_;
  const Kernels& kernels_;
  LostRowsNews& news_;
  size_t news_read_ = 0;
  size_t room_;  // on each shelf
  std::vector<Shelf> shelves_;
  std::vector<const BitWord*> sets_;
};

}  // namespace gametree
