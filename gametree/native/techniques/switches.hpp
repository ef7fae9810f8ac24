// Every technique that prunes or shortcuts can be switched off, and the tests get the same values
// without each. The named file says why it is sound.
#pragma once

#include <bitset>
#include <string_view>

namespace gametree {

constexpr std::string_view kTechniques[] = {
    "memo",                // memo.hpp
    "canonical",           // symmetry.hpp
    "twins",               // twins.hpp
    "orbits",              // symmetry.hpp
    "same-split",          // same_splits.hpp
    "capacity",            // capacity.hpp, crowds.hpp
    "most-parts",          // capacity.hpp
    "last-two",            // worst.cpp, shortest.hpp
    "mixtures",            // mixtures.hpp
    "anagrams",            // anagrams.hpp
    "peg-sums",            // peg_sums.hpp
    "rare-marks",          // rare_marks.hpp
    "slices",              // worst.cpp
    "supersets",           // supersets.hpp, lost_rows.hpp
    "lost-sets",           // lost_sets.hpp, lost_rows.hpp
    "cover",               // cover.hpp
    "rests",               // rests.hpp
    "prices",              // prices.hpp
    "table",               // scoring.hpp
    "unrestricted-first",  // memory_one.hpp
    "backjump",            // memory_one.hpp
    "one-pair",            // shortest.hpp
    "packing",             // shortest.hpp
    "majority",            // shortest.hpp
    "lost-twos",           // list_symmetry.hpp
    "first-count",         // node.hpp
    "share-deficit",       // shares.hpp
    "hit-merits",          // screen.hpp
    "recent",              // recent.hpp
    "entropy",             // entropy.hpp
};

// Its name is looked up, and so checked, as the core is compiled.
struct Technique {
  consteval Technique(const char* name) {
    while (kTechniques[number] != name) number++;
  }
  size_t number = 0;
};

struct Switches {
  bool operator()(Technique technique) const { return !off[technique.number]; }
  std::bitset<std::size(kTechniques)> off;
};

}  // namespace gametree
