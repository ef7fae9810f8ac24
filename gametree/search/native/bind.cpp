#include "bind.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "average.hpp"
#include "memory_one.hpp"
#include "one_step.hpp"
#include "quick.hpp"
#include "static_list.hpp"
#include "vector_paths.hpp"
#include "worst.hpp"

using namespace gametree;

namespace {

using Codes = std::vector<Code>;
using Width = std::optional<uint32_t>;
using Depth = std::optional<int>;
using Budget = std::optional<uint64_t>;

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

// Searches run without the interpreter's lock, and take it back to let Python watch them.
class Core {
 public:
  Core(std::string_view feedback, bool repeats, int p, int c, bool consistent, size_t memory,
       int threads, std::string_view path, const std::vector<std::string>& off, nb::callable watch)
      : context(Game(feedback_named(feedback), repeats, p, c),
                {consistent, memory, std::max(threads, 1), kernels_named(path), all_but(off)},
                [watch] {
                  const nb::gil_scoped_acquire lock;
                  if (PyErr_CheckSignals() != 0) throw nb::python_error();
                  watch();
                }) {}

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

auto as_lists(Tree tree) {
  return std::tuple(std::move(tree.questions), std::move(tree.witnesses), std::move(tree.parents));
}

auto decide(Core& core, const Codes& secrets, int depth, Width width, Budget budget) {
  return core.run(secrets, budget, [&](Hand& hand) {
    const WorstSearch search(core.context, width.value_or(WorstSearch::kFullWidth));
    const Verdict verdict = search.decide(hand, secrets, depth);
    return std::tuple(int(verdict.outcome), verdict.question);
  });
}

auto worst_strategy(Core& core, const Codes& secrets, int depth) {
  return core.run(secrets, {}, [&](Hand& hand) {
    return as_lists(worst_tree(core.context, hand, secrets, depth));
  });
}

auto quick_strategy(Core& core, const Codes& secrets) {
  return core.run(secrets, {},
                  [&](Hand& hand) { return as_lists(quick_tree(core.context, hand, secrets)); });
}

auto total(Core& core, const Codes& secrets, Depth depth, uint32_t below, Width width,
           Budget budget) {
  return core.run(secrets, budget, [&](Hand& hand) {
    const AverageSearch search(core.context, width.value_or(WorstSearch::kFullWidth));
    const Bounds bounds =
        search.total(hand, secrets, depth.value_or(AverageSearch::kAnyDepth), below);
    return std::tuple(bounds.lower, bounds.upper);
  });
}

auto average_strategy(Core& core, const Codes& secrets, Depth depth, Width width) {
  return core.run(secrets, {}, [&](Hand& hand) {
    const AverageSearch search(core.context, width.value_or(WorstSearch::kFullWidth));
    return as_lists(search.tree(hand, secrets, depth.value_or(AverageSearch::kAnyDepth)));
  });
}

auto memory_one(Core& core, const Codes& secrets, int depth, uint64_t seed, Width width,
                Budget budget) {
  return core.run(secrets, budget, [&](Hand& hand) {
    MemoryOneSearch search(core.context, hand, seed, width.value_or(WorstSearch::kFullWidth));
    const Outcome outcome = search.run(secrets, depth);
    return std::tuple(int(outcome), as_lists(search.tree()));
  });
}

auto static_list(Core& core, const Codes& secrets, int length, Width width, Budget budget) {
  return core.run(secrets, budget, [&](Hand& hand) {
    StaticSearch search(core.context, hand, secrets, width.value_or(WorstSearch::kFullWidth));
    const Outcome outcome = search.run(length);
    return std::tuple(int(outcome), search.questions());
  });
}

// With `whole`, the rule's strategy; without, only its first node.
auto one_step(Core& core, const Codes& secrets, std::vector<int64_t> weights, bool whole) {
  if (!weights.empty() && weights.size() <= secrets.size())
    throw std::invalid_argument("too few weights");
  const OneStepRule rule(core.context, std::move(weights));
  return core.run(secrets, {}, [&](Hand& hand) {
    Tree tree;
    const auto choose = [&](Set set, int) { return rule.choose(hand, set); };
    if (whole) grow_tree(core.context, hand, secrets, choose, tree);
    else tree = {{choose(secrets, 0)}, {secrets[0]}, {-1}};
    return as_lists(std::move(tree));
  });
}

auto by_evenness(Core& core, const Codes& secrets) {
  return core.run(secrets, {}, [&](Hand& hand) {
    Splitter& splitter = core.context.splitter(hand);
    splitter.aim_at(secrets, secrets);
    std::vector<Candidate> order = splitter.count_sizes(hand, {});
    std::sort(order.begin(), order.end(), more_even);
    Codes codes;
    for (const Candidate& candidate : order) codes.push_back(candidate.question);
    return codes;
  });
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

NB_MODULE(_gametree_native, module) {
  using namespace nb::literals;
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
  nb::class_<Core>(module, "Core")
      .def(nb::init<std::string_view, bool, int, int, bool, size_t, int, std::string_view,
                    const std::vector<std::string>&, nb::callable>())
      .def("spent", [](Core& core) { return core.context.crew.spent(); })
      .def("decide", decide, "secrets"_a, "depth"_a, "width"_a.none(), "budget"_a.none())
      .def("memory_one", memory_one, "secrets"_a, "depth"_a, "seed"_a, "width"_a.none(),
           "budget"_a.none())
      .def("static_list", static_list, "secrets"_a, "length"_a, "width"_a.none(), "budget"_a.none())
      .def("total", total, "secrets"_a, "depth"_a.none(), "below"_a, "width"_a.none(),
           "budget"_a.none())
      .def("average_strategy", average_strategy, "secrets"_a, "depth"_a.none(), "width"_a.none())
      .def("count_often", count_often)
      .def("by_evenness", by_evenness)
      .def("one_step", one_step)
      .def("worst_strategy", worst_strategy)
      .def("quick_strategy", quick_strategy);
}
