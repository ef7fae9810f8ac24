// The splits of one set by one question after another.
//
// Two questions that make the same parts, and can win with the same secret or not at all, lead to
// the same positions. In hard mode they must also leave each part the same hints. Without a limit
// on memory, only one of them needs to be tried.
#pragma once

#include <mutex>

#include "splitting/key_set.hpp"
#include "splitting/tools.hpp"

namespace gametree {

class DistinctPartitions {
 public:
  DistinctPartitions(Context& context, Secrets secrets) : context_(context), secrets_(secrets) {
    if (secrets.size() >= kLarge && !context.game.marks()) across_.emplace(context.game, secrets);
  }

  // Returns false if an earlier question made the same parts. Any thread may call it.
  bool split(Thread& thread, Question question, Partition& parts) {
    Splitter& splitter = context_.tools(thread).splitter;
    if (context_.use("same-split") && secrets_.size() < kLarge) {
      const Key key = splitter.key(thread, secrets_, question);
      const std::lock_guard lock(mutex_);
      if (!tried_.insert(key)) return false;
    }
    splitter.split(thread, secrets_, question, parts, across_ ? &*across_ : nullptr);
    return true;
  }

  const std::optional<Across>& across() const { return across_; }

  // The candidate's largest part, kept in `room`. There is none unless that is much quicker to have
  // than the whole split.
  std::optional<Part> largest_part(Thread& thread, const Candidate& candidate,
                                   std::unique_ptr<Secret[]>& room) const {
    if (!across_) return std::nullopt;
    room.reset(new Secret[candidate.largest + kTile]);
    context_.tools(thread).splitter.pick_part(thread, *across_, candidate.question,
                                              candidate.commonest, room.get());
    return Part{{{room.get(), candidate.largest}}, candidate.commonest};
  }

 private:
  // A large set is worth laying across the lanes, and is seldom split alike.
  static constexpr size_t kLarge = 40;

  Context& context_;
  const Secrets secrets_;
  std::optional<Across> across_;
  std::mutex mutex_;
  KeySet tried_;
};

}  // namespace gametree
