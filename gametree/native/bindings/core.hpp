// The Python module _gametree_native. Only the files in native/ use it, through stubs/.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>

#include "tools/context.hpp"

namespace gametree {

namespace nb = nanobind;

using Numbers = std::vector<Question>;
using Width = std::optional<uint32_t>;
using Sample = std::optional<std::pair<uint32_t, uint64_t>>;  // its thinning and seed
using Depth = std::optional<int>;
using First = std::optional<Question>;
using Budget = std::optional<uint64_t>;

// A position as Python gives it. Its hints are stated as marks of its first secret.
struct Given {
  Numbers secrets;
  int marks;

  operator Position() const { return {secrets, {secrets[0], marks}}; }
};

// A game as Python gives it.
struct GivenGame {
  Game game;
  nb::ndarray<> cells;  // of a table, which must last as long as the game
};

// Searches run without the interpreter's lock, and take it back to let Python watch them.
class Core {
 public:
  // It takes over the game, which is then of no more use.
  Core(GivenGame& given, size_t secrets, bool consistent, bool hard, size_t memory, int threads,
       std::string_view path, const std::vector<std::string>& off, nb::callable watch);

  void check(First question) const {
    if (question >= context.game.question_count()) throw std::invalid_argument("no such question");
  }

  void check(const Numbers& secrets) const {
    const auto may_be_secret = [&](Secret code) { return context.game.may_be_secret(code); };
    if (secrets.empty() || !std::ranges::all_of(secrets, may_be_secret) ||
        std::adjacent_find(secrets.begin(), secrets.end(), std::greater_equal()) != secrets.end())
      throw std::invalid_argument("secrets must be code numbers in ascending order");
  }

  void check(const Given& given) const {
    check(given.secrets);
    if (given.marks < 0 || given.marks >= (context.settings.hard ? context.game.answers() : 1))
      throw std::invalid_argument("no such hints");
  }

  // The task's result, or nothing if the budget ran out. `start` is Numbers or Given.
  template <class Start, class Task>
  auto run(const Start& start, Budget budget, Task task) {
    check(start);
    std::optional<std::invoke_result_t<Task, Thread&>> result;
    const nb::gil_scoped_release unlock;
    context.pool.run(budget.value_or(UINT64_MAX), [&](Thread& thread) { result = task(thread); });
    return result;
  }

  const nb::ndarray<> cells;
  Context context;
};

// ---- What the cores of games and of keys share

const Kernels* kernels_named(std::string_view name);
Switches all_but(const std::vector<std::string>& off);
// It calls `watch` with the interpreter's lock, and heeds Ctrl-C.
std::function<void()> watching(nb::callable watch);
// Entries of the memo, as a checkpoint holds them.
nb::bytes dearest(const Memo& memo, size_t bytes);
void learn(Memo& memo, const nb::bytes& entries, size_t questions);

void bind_searches(nb::class_<Core>& core);
void bind_symmetry(nb::class_<Core>& core);
void bind_proofs(nb::class_<Core>& core);
void bind_static_play(nb::module_& module);
void bind_keys(nb::module_& module);
void bind_history(nb::module_& module);

}  // namespace gametree
