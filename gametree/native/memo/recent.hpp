// What one thread has lately found of small sets, few enough to stay in the processor's cache. A
// set is known here as it stands, so a hit needs no canonical form and no lock. As in the memo, it
// is verified by all 128 bits of the key.
#pragma once

#include "memo/memo.hpp"

namespace gametree {

class Recent {
 public:
  struct Entry {
    Key key;
    Bounds bounds;
    uint16_t merit;  // No question has more.
    bool counted;    // One has that much.
    bool rated;      // The bounds have all that a first count can give.
    bool recalled;   // The bounds have what the memo knew.
  };

  Recent() { pages_.use(kEntries * sizeof(Entry)); }

  const Entry* find(Key key) const {
    const Entry& entry = slot(key);
    return entry.key == key ? &entry : nullptr;
  }
  void keep(const Entry& entry) { slot(entry.key) = entry; }

 private:
  static constexpr size_t kEntries = 1 << 13;

  Entry& slot(Key key) const {
    return reinterpret_cast<Entry*>(pages_.data())[key.low & (kEntries - 1)];
  }

  Pages pages_{kEntries * sizeof(Entry)};
};

}  // namespace gametree
