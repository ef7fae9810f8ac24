#pragma once

#include <vector>

#include "kernels.hpp"

namespace gametree {

// The kernels that this processor can run, fastest first.
std::vector<const Kernels*> vector_paths();

}  // namespace gametree
