// The splits of one set by one question after another.
//
// Two questions that make the same parts, and can win with the same secret or not at all, lead to
// the same positions. Without a limit on memory, only one of them needs to be tried.
#pragma once

#include <mutex>

#include "splitting/key_set.hpp"
#include "splitting/partitioner.hpp"

namespace gametree {

class DistinctPartitions {
 public:
  DistinctPartitions(Context& context, Secrets secrets) : context_(context), secrets_(secrets) {
    if (secrets.size() >= kLarge && !context.game.marks()) across_.assign(context.game, secrets);
  }

  // Returns false if an earlier question made the same parts. Any thread may call it.
  bool split(Thread& thread, Question question, Partition& parts) {
    Partitioner& partitioner = context_.partitioner(thread);
    partitioner.split(thread, secrets_, question, parts, across_.size() ? &across_ : nullptr);
    if (!context_.use("same-split") || secrets_.size() >= kLarge) return true;
    const Key key = parts.key(context_.game);
    const std::lock_guard lock(mutex_);
    return tried_.insert(key);
  }

 private:
  // A large set is worth laying across the lanes, and is seldom split alike.
  static constexpr size_t kLarge = 40;

  Context& context_;
  const Secrets secrets_;
  QuestionList across_;
  std::mutex mutex_;
  KeySet tried_;
};

}  // namespace gametree
