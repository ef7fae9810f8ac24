#pragma once

#include <vector>

#include "kernels/kernels.hpp"

namespace gametree {

extern const Kernels kernels_portable, kernels_avx2, kernels_avx512;

// The kernels that this processor can run, fastest first.
inline std::vector<const Kernels*> vector_paths() {
  std::vector<const Kernels*> paths;
#ifdef GAMETREE_X86_PATHS
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq"))
    paths.push_back(&kernels_avx512);
  if (__builtin_cpu_supports("avx2")) paths.push_back(&kernels_avx2);
#endif
  paths.push_back(&kernels_portable);
  return paths;
}

}  // namespace gametree
