// The least total of a lopsided set without weights, by the sizes of its rests (`rests`).
//
// A question's rest is all but its main part; see sides.hpp. On the main path, each question takes
// off at most its rest, and those that take off more had best come first. While the rest is under
// half of what is left, it is also best to take all of it: a secret adds no less to the total of
// the larger part than to that of the smaller.
#pragma once

#include "techniques/capacity.hpp"
#include "tools/tools.hpp"

namespace gametree {

class Rests {
 public:
  // `capacity` is that of this set, or of one around it.
  Rests(Context& context, Thread& thread, Secrets secrets, Capacity capacity);

  // For any so many of the secrets.
  Total least_total(size_t secrets) const;

 private:
  const Capacity capacity_;
  std::vector<uint32_t> questions_;  // by the size of their rest
};

}  // namespace gametree
