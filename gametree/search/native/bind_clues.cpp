// The part of the Python module that serves the breakers for large boards.
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bind.hpp"
#include "local_search.hpp"
#include "prefix_scan.hpp"

namespace gametree {
namespace {

auto seek(const Clues& clues, const Colors& start, uint64_t skips) {
  PrefixScan scan(clues, start);
  const int stop = scan.seek(skips);
  return std::tuple(stop, scan.code(), scan.peg());
}

auto sample(const Clues& clues, size_t count, uint64_t seed) {
  Random random(seed);
  return PrefixScan(clues, Colors(clues.p)).sample(count, random);
}

auto walk_from(const Clues& clues, size_t wanted, uint64_t steps, uint64_t seed) {
  Random random(seed);
  Walk found = walk(clues, wanted, steps, random);
  return std::tuple(std::move(found.fitting), std::move(found.nearest));
}

auto telling(const Clues& clues, const std::vector<Colors>& secrets, uint64_t seed) {
  for (const Colors& secret : secrets) clues.check(secret);
  Random random(seed);
  return telling_question(clues, secrets, random);
}

}  // namespace

void bind_clues(nb::module_& module) {
  const nb::call_guard<nb::gil_scoped_release> unlocked;
  nb::class_<Clues>(module, "Clues")
      .def("__init__", [](Clues* self, std::string_view feedback, bool repeats, int p,
                          int c) { new (self) Clues(feedback_named(feedback), repeats, p, c); })
      .def("add", [](Clues& clues, Colors question, int black,
                     int white) { clues.add({std::move(question), black, white}); })
      .def("seek", seek, unlocked)
      .def("sample", sample, unlocked)
      .def("walk", walk_from, unlocked)
      .def("telling_question", telling, unlocked);
}

}  // namespace gametree
