#pragma once

#include "rules/key.hpp"

namespace gametree {

// SplitMix64. The standard library's distributions would differ from one system to the next.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(mix(seed)) {}
  uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15); }
  uint32_t below(uint32_t count) { return uint32_t((next() >> 32) * count >> 32); }

 private:
  uint64_t state_;
};

}  // namespace gametree
