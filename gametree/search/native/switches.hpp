// Every technique that prunes or shortcuts can be switched off, and the tests get the same values
// without each. The named file says why it is sound.
#pragma once

#include <string_view>
#include <utility>

namespace gametree {

struct Switches {
  bool memo = true;                // memo.hpp
  bool canonical = true;           // symmetry.hpp
  bool twins = true;               // twins.hpp
  bool settled_pegs = true;        // question_list.hpp
  bool orbits = true;              // symmetry.hpp
  bool same_split = true;          // splits.hpp
  bool capacity = true;            // capacity.hpp
  bool most_parts = true;          // capacity.hpp
  bool last_two = true;            // worst.cpp
  bool mixtures = true;            // mixtures.hpp
  bool table = true;               // scoring.hpp
  bool unrestricted_first = true;  // memory_one.hpp
  bool backjump = true;            // memory_one.hpp
  bool one_pair = true;            // static_list.hpp
  bool glance = true;              // average.cpp
  bool small_sets = true;          // average.cpp
};

constexpr std::pair<std::string_view, bool Switches::*> kSwitches[] = {
    {"memo", &Switches::memo},         {"canonical", &Switches::canonical},
    {"twins", &Switches::twins},       {"settled-pegs", &Switches::settled_pegs},
    {"orbits", &Switches::orbits},     {"same-split", &Switches::same_split},
    {"capacity", &Switches::capacity}, {"most-parts", &Switches::most_parts},
    {"last-two", &Switches::last_two}, {"mixtures", &Switches::mixtures},
    {"table", &Switches::table},       {"unrestricted-first", &Switches::unrestricted_first},
    {"backjump", &Switches::backjump}, {"one-pair", &Switches::one_pair},
    {"glance", &Switches::glance},     {"small-sets", &Switches::small_sets},
};

}  // namespace gametree
