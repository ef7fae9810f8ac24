// The module itself: making a core, its checkpoints, and measuring it.
#include "bindings/core.hpp"

#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <bit>
#include <cstring>

#include "kernels/vector_paths.hpp"
#include "tools/tools.hpp"

namespace gametree {
namespace {

void make_rules(Rules* self, std::string_view name, bool repeats, int p, int c) {
  const Feedback feedback = name == "black-white" ? Feedback::kBlackWhite
                            : name == "black"     ? Feedback::kBlack
                            : name == "marks"     ? Feedback::kMarks
                                                  : Feedback::kYesNo;
  new (self) Rules{feedback, repeats, p, c};
}

std::vector<Pegs> unpacked(const nb::bytes& colors, int p) {
  if (p < 1 || p > kMaxPegs) throw std::invalid_argument("too many or too few pegs");
  std::vector<Pegs> codes(colors.size() / p);
  for (size_t i = 0; i < codes.size(); i++) std::memcpy(codes[i].data(), colors.c_str() + i * p, p);
  return codes;
}

// `questions` has the colors of one after another, or is empty for all that the rules allow.
GivenGame game_of_pegs(Rules rules, const nb::bytes& questions, std::vector<Total> weights) {
  return {Game(rules, unpacked(questions, rules.p), std::move(weights))};
}

GivenGame game_of_table(const nb::ndarray<nb::ro, nb::ndim<2>, nb::c_contig>& cells,
                        size_t questions, int answers, Numbers secrets,
                        std::vector<Total> weights) {
  const size_t cell_bytes = answers > 256 ? 2 : 1;
  if (cells.itemsize() != cell_bytes || cells.shape(0) != secrets.size() ||
      cells.shape(1) < questions || cells.shape(1) % kTile != 0)
    throw std::invalid_argument("the cells do not fit the table");
  const Table table{.cells = static_cast<const uint8_t*>(cells.data()),
                    .row_bytes = cells.shape(1) * cell_bytes,
                    .wide = cell_bytes > 1,
                    .questions = questions,
                    .answers = answers,
                    .secrets = std::move(secrets)};
  return {Game(table, std::move(weights)), nb::ndarray<>(cells)};
}

// A big-endian machine neither writes nor reads entries.
constexpr bool kEntriesPortable = std::endian::native == std::endian::little;

nb::bytes as_bytes(const std::vector<JournalEntry>& entries) {
  return nb::bytes(entries.data(), kEntriesPortable * entries.size() * sizeof(JournalEntry));
}

}  // namespace

const Kernels* kernels_named(std::string_view name) {
  for (const Kernels* kernels : vector_paths())
    if (name == kernels->name) return kernels;
  throw std::invalid_argument("this processor has no such vector path");
}

Switches all_but(const std::vector<std::string>& off) {
  Switches use;
  for (const std::string& name : off) {
    const size_t number = std::ranges::find(kTechniques, name) - kTechniques;
    if (number == use.off.size()) throw std::invalid_argument("no technique is named " + name);
    use.off[number] = true;
  }
  return use;
}

std::function<void()> watching(nb::callable watch) {
  return [watch] {
    const nb::gil_scoped_acquire lock;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    watch();
  };
}

nb::bytes dearest(const Memo& memo, size_t bytes) {
  return as_bytes(memo.dearest(bytes / sizeof(JournalEntry)));
}

void learn(Memo& memo, const nb::bytes& entries, size_t questions) {
  for (size_t at = 0; kEntriesPortable && at + sizeof(JournalEntry) <= entries.size();
       at += sizeof(JournalEntry)) {
    JournalEntry logged;
    std::memcpy(&logged, entries.c_str() + at, sizeof logged);
    if (logged.question < questions) memo.learn(logged);
  }
}

Core::Core(GivenGame& given, size_t secrets, bool consistent, bool hard, size_t memory, int threads,
           std::string_view path, const std::vector<std::string>& off, nb::callable watch)
    : cells(given.cells),
      context(std::move(given.game),
              {secrets, consistent, hard, memory, std::max(threads, 1), kernels_named(path),
               all_but(off)},
              watching(watch)) {
  if (hard && !context.game.offers().hints) throw std::invalid_argument("hard mode needs hints");
  if (consistent && !context.game.has_guesses())
    throw std::invalid_argument("consistent needs guesses");
}

}  // namespace gametree

NB_MODULE(_gametree_native, module) {
  using namespace gametree;
  nb::set_leak_warnings(false);

  module.def("vector_paths", [] {
    std::vector<std::string> names;
    for (const Kernels* kernels : vector_paths()) names.push_back(kernels->name);
    return names;
  });
  module.def("techniques", [] { return std::vector(kTechniques, std::end(kTechniques)); });
  nb::class_<Rules>(module, "Rules").def("__init__", make_rules);
  nb::class_<GivenGame>(module, "Game")
      .def_static("of_pegs", game_of_pegs)
      .def_static("of_table", game_of_table);
  nb::class_<Given>(module, "Position").def(nb::init<Numbers, int>());
  bind_history(module);
  nb::class_<Core> core(module, "Core");
  core.def(nb::init<GivenGame&, size_t, bool, bool, size_t, int, std::string_view,
                    const std::vector<std::string>&, nb::callable>())
      .def("spent", [](Core& core) { return core.context.pool.spent(); })
      .def("weighted", [](Core& core) { return core.context.pool.weighted(); })
      .def("take_journal", [](Core& core) { return as_bytes(core.context.memo.journal.take()); })
      .def("dearest", [](Core& core, size_t bytes) { return dearest(core.context.memo, bytes); })
      .def("learn", [](Core& core, const nb::bytes& entries) {
        learn(core.context.memo, entries, core.context.game.question_count());
      });
  bind_searches(core);
  bind_symmetry(core);
  bind_proofs(core);
  bind_static_play(module);
  bind_keys(module);
}
