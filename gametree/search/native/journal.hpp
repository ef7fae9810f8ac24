// The latest dear results of a search, to store and to resume from.
//
// What a resumed search needs are the finished children of the positions that were open. There is a
// ring of notes for each order of size, so the many small positions never push out the large ones.
#pragma once

#include <array>
#include <mutex>
#include <vector>

#include "key.hpp"

namespace gametree {

// Checkpoints hold these bytes, in little-endian order, so the layout must not change.
struct Note {
  Key key;
  uint32_t lower, upper, question;
  uint16_t effort, order;  // bit lengths of the work, and of the position's size
};
static_assert(sizeof(Note) == 32);

class Journal {
 public:
  static constexpr uint16_t kLeastEffort = 24;  // about half a millisecond

  void add(const Note& note) {
    if (note.effort < kLeastEffort) return;
    const std::lock_guard lock(mutex_);
    Ring& ring = rings_[note.order % rings_.size()];
    if (ring.notes.size() < kRing) ring.notes.push_back(note);
    else ring.notes[ring.oldest++ % kRing] = note;
  }

  // Oldest first within each order. With `clear`, the next call gives only newer ones.
  std::vector<Note> notes(bool clear) {
    const std::lock_guard lock(mutex_);
    std::vector<Note> all;
    for (Ring& ring : rings_) {
      for (size_t i = 0; i < ring.notes.size(); i++)
        all.push_back(ring.notes[(ring.oldest + i) % ring.notes.size()]);
      if (clear) ring = {};
    }
    return all;
  }

 private:
  static constexpr size_t kRing = 16384;
  struct Ring {
    std::vector<Note> notes;
    size_t oldest = 0;
  };

  std::mutex mutex_;
  std::array<Ring, 22> rings_;
};

}  // namespace gametree
