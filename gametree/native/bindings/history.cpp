// The part of the Python module that serves the breakers for large boards.
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings/core.hpp"
#include "breakers/local_search.hpp"
#include "breakers/prefix_scan.hpp"

namespace gametree {
namespace {

auto seek(const History& history, const Colors& start, uint64_t skips) {
  PrefixScan scan(history, start);
  const int stop = scan.seek(skips);
  return std::tuple(stop, scan.code(), scan.peg());
}

auto draw(const History& history, uint64_t seed) {
  Random random(seed);
  return PrefixScan(history, Colors(history.p)).draw(random);
}

auto walk_from(const History& history, size_t wanted, uint64_t steps, uint64_t seed) {
  Random random(seed);
  Walk found = walk(history, wanted, steps, random);
  return std::tuple(std::move(found.fitting), std::move(found.nearest));
}

auto telling(const History& history, const std::vector<Colors>& secrets, uint64_t seed) {
  for (const Colors& secret : secrets) history.check(secret);
  Random random(seed);
  return telling_question(history, secrets, random);
}

}  // namespace

void bind_history(nb::module_& module) {
  const nb::call_guard<nb::gil_scoped_release> unlocked;
  nb::class_<History>(module, "History")
      .def(nb::init<Rules>())
      .def("add",
           [](History& history, Colors question, int black, int white) {
             history.add({std::move(question), black, history.whites() ? white : -1});
           })
      .def("seek", seek, unlocked)
      .def("draw", draw, unlocked)
      .def("walk", walk_from, unlocked)
      .def("telling_question", telling, unlocked);
}

}  // namespace gametree
