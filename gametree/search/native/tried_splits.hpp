// Two questions that make the same parts, and can win with the same secret or not at all, lead to
// the same positions. Without a limit on memory, only one of them needs to be tried.
#pragma once

#include <mutex>

#include "key_set.hpp"
#include "partition.hpp"

namespace gametree {

class TriedSplits {
 public:
  // Returns whether the split is new. Any thread may call it.
  bool add(const Partition& parts) {
    const Key key = parts.key();
    const std::lock_guard lock(mutex_);
    return keys_.insert(key);
  }

 private:
  std::mutex mutex_;
  KeySet keys_;
};

}  // namespace gametree
