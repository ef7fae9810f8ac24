// The module itself: making a core, its checkpoints, and measuring it.
#include "bind.hpp"

#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <bit>
#include <cstring>

#include "splitter.hpp"
#include "vector_paths.hpp"

namespace gametree {
namespace {

const Kernels* kernels_named(std::string_view name) {
  for (const Kernels* kernels : vector_paths())
    if (name == kernels->name) return kernels;
  throw std::invalid_argument("this processor has no such vector path");
}

Switches all_but(const std::vector<std::string>& off) {
  Switches use;
  for (const std::string& name : off) {
    const auto named = [&](const auto& entry) { return entry.first == name; };
    const auto* found = std::find_if(std::begin(kSwitches), std::end(kSwitches), named);
    if (found == std::end(kSwitches)) throw std::invalid_argument("no technique is named " + name);
    use.*found->second = false;
  }
  return use;
}

// A big-endian machine neither writes nor reads notes.
constexpr bool kNotesPortable = std::endian::native == std::endian::little;

nb::bytes notes(Core& core, bool clear) {
  const std::vector<Note> notes = core.context.memo.journal.notes(clear);
  return nb::bytes(notes.data(), kNotesPortable * notes.size() * sizeof(Note));
}

void learn(Core& core, const nb::bytes& notes) {
  for (size_t at = 0; kNotesPortable && at + sizeof(Note) <= notes.size(); at += sizeof(Note)) {
    Note note;
    std::memcpy(&note, notes.c_str() + at, sizeof note);
    if (note.question < core.context.game.size()) core.context.memo.learn(note);
  }
}

// For measuring the kernels: counts for all questions, and keeps none of them.
void count_often(Core& core, const Codes& secrets, bool sizes, int times) {
  core.run(secrets, {}, [&](Hand& hand) {
    Splitter& splitter = core.context.splitter(hand);
    splitter.aim_at_all(secrets);
    const std::vector<uint32_t> none(core.context.game.answers());
    for (int i = 0; i < times; i++)
      if (sizes) splitter.count_sizes(hand, {.largest_by_answer = none.data()});
      else splitter.count_parts(hand);
    return true;
  });
}

// Takes one cycle a step on any processor: each step waits for the one before.
uint64_t spin(uint64_t steps) {
  uint64_t sum = 1;
  for (uint64_t i = 0; i < steps; i += 4)
    for (int k = 0; k < 4; k++) {
      sum += sum;
      asm volatile("" : "+r"(sum));
    }
  return sum;
}

}  // namespace

Core::Core(std::string_view feedback, bool repeats, int p, int c, bool consistent, size_t memory,
           int threads, std::string_view path, const std::vector<std::string>& off,
           nb::callable watch)
    : context(Game(feedback_named(feedback), repeats, p, c),
              {consistent, memory, std::max(threads, 1), kernels_named(path), all_but(off)},
              [watch] {
                const nb::gil_scoped_acquire lock;
                if (PyErr_CheckSignals() != 0) throw nb::python_error();
                watch();
              }) {}

}  // namespace gametree

NB_MODULE(_gametree_native, module) {
  using namespace gametree;
  nb::set_leak_warnings(false);

  module.def("vector_paths", [] {
    std::vector<std::string> names;
    for (const Kernels* kernels : vector_paths()) names.push_back(kernels->name);
    return names;
  });
  module.def("techniques", [] {
    std::vector<std::string_view> names;
    for (const auto& entry : kSwitches) names.push_back(entry.first);
    return names;
  });

  module.def("spin", spin);
  bind_clues(module);
  nb::class_<Core> core(module, "Core");
  core.def(nb::init<std::string_view, bool, int, int, bool, size_t, int, std::string_view,
                    const std::vector<std::string>&, nb::callable>())
      .def("spent", [](Core& core) { return core.context.crew.spent(); })
      .def("notes", notes)
      .def("learn", learn)
      .def("count_often", count_often);
  bind_searches(core);
  bind_symmetry(core);
}
