// The searches, as Python sees them.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "average.hpp"
#include "bind.hpp"
#include "memory_one.hpp"
#include "one_step.hpp"
#include "quick.hpp"
#include "static_list.hpp"
#include "worst.hpp"

namespace gametree {
namespace {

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

auto questions(Core& core, const Codes& secrets, int depth) {
  return core.run(secrets, {}, [&](Hand& hand) {
    return WorstSearch(core.context, WorstSearch::kFullWidth).questions(hand, secrets, depth);
  });
}

auto split(Core& core, const Codes& secrets, Code question) {
  if (question >= core.context.game.size()) throw std::invalid_argument("no such question");
  return core.run(secrets, {}, [&](Hand& hand) {
    Partition parts;
    core.context.splitter(hand).split(hand, secrets, question, parts);
    std::vector<Codes> lists;
    for (const Part& part : parts) lists.emplace_back(part.secrets.begin(), part.secrets.end());
    return lists;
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

}  // namespace

void bind_searches(nb::class_<Core>& core) {
  using namespace nb::literals;
  core.def("questions", questions)
      .def("decide", decide, "secrets"_a, "depth"_a, "width"_a.none(), "budget"_a.none())
      .def("memory_one", memory_one, "secrets"_a, "depth"_a, "seed"_a, "width"_a.none(),
           "budget"_a.none())
      .def("static_list", static_list, "secrets"_a, "length"_a, "width"_a.none(), "budget"_a.none())
      .def("total", total, "secrets"_a, "depth"_a.none(), "below"_a, "width"_a.none(),
           "budget"_a.none())
      .def("average_strategy", average_strategy, "secrets"_a, "depth"_a.none(), "width"_a.none())
      .def("by_evenness", by_evenness)
      .def("split", split)
      .def("one_step", one_step)
      .def("worst_strategy", worst_strategy)
      .def("quick_strategy", quick_strategy);
}

}  // namespace gametree
