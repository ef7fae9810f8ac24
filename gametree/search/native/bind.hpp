// The Python module _gametree_native. Only gametree/search/core.py and clues.py use it.
#pragma once

#include <nanobind/nanobind.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>

#include "context.hpp"

namespace gametree {

namespace nb = nanobind;

inline Feedback feedback_named(std::string_view name) {
  return name == "black-white" ? Feedback::kBlackWhite
         : name == "black"     ? Feedback::kBlack
                               : Feedback::kYesNo;
}

using Codes = std::vector<Code>;
using Width = std::optional<uint32_t>;
using Depth = std::optional<int>;
using Budget = std::optional<uint64_t>;

// Searches run without the interpreter's lock, and take it back to let Python watch them.
class Core {
 public:
  Core(std::string_view feedback, bool repeats, int p, int c, bool consistent, size_t memory,
       int threads, std::string_view path, const std::vector<std::string>& off, nb::callable watch);

  // The task's result, or nothing if the budget ran out.
  template <class Task>
  auto run(const Codes& secrets, Budget budget, Task task) {
    if (secrets.empty() || secrets.back() >= context.game.size() ||
        std::adjacent_find(secrets.begin(), secrets.end(), std::greater_equal()) != secrets.end())
      throw std::invalid_argument("secrets must be code numbers in ascending order");
    std::optional<std::invoke_result_t<Task, Hand&>> result;
    const nb::gil_scoped_release unlock;
    context.crew.run(budget.value_or(UINT64_MAX), [&](Hand& hand) { result = task(hand); });
    return result;
  }

  Context context;
};

void bind_searches(nb::class_<Core>& core);
void bind_symmetry(nb::class_<Core>& core);
void bind_clues(nb::module_& module);

}  // namespace gametree
