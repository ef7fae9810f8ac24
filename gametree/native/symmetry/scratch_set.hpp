#pragma once

#include <algorithm>
#include <vector>

#include "rules/game.hpp"

namespace gametree {

// A scratch set of codes that empties in constant time.
class ScratchSet {
 public:
  explicit ScratchSet(size_t codes) : stamps_(codes) {}

  void clear() {
    if (++stamp_ != 0) return;
    std::fill(stamps_.begin(), stamps_.end(), 0);
    stamp_ = 1;
  }
  void assign(Secrets codes) {
    clear();
    for (Question code : codes) stamps_[code] = stamp_;
  }
  bool has(Question code) const { return stamps_[code] == stamp_; }
  // Returns whether the code is new.
  bool add(Question code) { return has(code) ? false : (stamps_[code] = stamp_, true); }

 private:
  std::vector<uint16_t> stamps_;
  uint16_t stamp_ = 1;
};

}  // namespace gametree
