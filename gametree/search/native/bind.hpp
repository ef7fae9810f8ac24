// The Python module _gametree_native. Only gametree/search/core.py and clues.py use it.
#pragma once

#include <nanobind/nanobind.h>

#include <string_view>

#include "game.hpp"

namespace gametree {

namespace nb = nanobind;

inline Feedback feedback_named(std::string_view name) {
  return name == "black-white" ? Feedback::kBlackWhite
         : name == "black"     ? Feedback::kBlack
                               : Feedback::kYesNo;
}

void bind_clues(nb::module_& module);

}  // namespace gametree
