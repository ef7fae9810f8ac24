// The writer of certificates, as Python sees it.
#include <nanobind/stl/optional.h>

#include "bindings/core.hpp"
#include "proving/prover.hpp"

namespace gametree {
namespace {

// Calls write(bytes) with one piece after another.
void prove(Core& core, const Given& given, Depth depth, uint32_t bound, First first,
           const nb::callable& write) {
  core.check(first);
  core.run(given, {}, [&](Thread& thread) {
    Prover prover(core.context, given, depth.value_or(kAnyDepth), bound, first);
    for (std::string piece; !(piece = prover.more(thread)).empty();) {
      const nb::gil_scoped_acquire lock;
      write(nb::bytes(piece.data(), piece.size()));
    }
    return true;
  });
}

}  // namespace

void bind_proofs(nb::class_<Core>& core) { core.def("prove", prove); }

}  // namespace gametree
