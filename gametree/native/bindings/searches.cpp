// The searches, as Python sees them.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "bindings/core.hpp"
#include "searches/memory_one.hpp"
#include "searches/one_step.hpp"
#include "searches/quick.hpp"
#include "searches/worst.hpp"
#include "total/average.hpp"

namespace gametree {
namespace {

auto as_lists(FlatTree tree) {
  return std::tuple(std::move(tree.questions), std::move(tree.witnesses), std::move(tree.parents));
}

Breadth breadth_of(Width width, Sample sample = {}) {
  if (sample) return Breadth::sample(sample->first, sample->second);
  return Breadth(width.value_or(Breadth::kFullWidth));
}

auto decide(Core& core, const Given& given, int depth, Width width, Budget budget, First first,
            Sample sample) {
  core.check(first);
  return core.run(given, budget, [&](Thread& thread) {
    const WorstSearch search(core.context, breadth_of(width, sample));
    return int(first ? search.decide_asking(thread, given, depth, *first)
                     : search.decide(thread, given, depth).outcome);
  });
}

auto questions(Core& core, const Given& given, int depth) {
  return core.run(given, {}, [&](Thread& thread) {
    std::vector<std::pair<Question, int>> with_merits;
    for (const Candidate& one :
         WorstSearch(core.context, Breadth()).questions(thread, given, depth))
      with_merits.emplace_back(one.question, -one.cost);
    return with_merits;
  });
}

auto questions_below(Core& core, const Given& given, Depth depth, Total below, Width width) {
  return core.run(given, {}, [&](Thread& thread) {
    Node node(core.context, given, depth.value_or(kAnyDepth), Capacity::of(core.context.game));
    std::vector<std::tuple<Question, Total, uint32_t>> found;
    const AverageSearch search(core.context, Breadth(width.value_or(Breadth::kFullWidth)));
    for (const Candidate& one : search.candidates(thread, node, below, below))
      found.emplace_back(one.question, node.measure().least_with(node, one), one.largest);
    return found;
  });
}

auto hopeful(Core& core, const Given& given, Depth depth, Total below, const Numbers& questions) {
  for (Question question : questions) core.check(question);
  return core.run(given, {}, [&](Thread& thread) {
    const AverageSearch search(core.context, Breadth());
    return search.hopeful(thread, given, depth.value_or(kAnyDepth), below, questions);
  });
}

auto unrefuted(Core& core, const Given& given, int depth, Numbers questions) {
  for (Question question : questions) core.check(question);
  return core.run(given, {}, [&](Thread& thread) {
    const Unrefuted left(core.context, thread, given, depth);
    std::erase_if(questions, [&](Question question) { return !left.has(question); });
    return questions;
  });
}

auto split(Core& core, const Numbers& secrets, Question question) {
  core.check(question);
  return core.run(secrets, {}, [&](Thread& thread) {
    Partition parts;
    core.context.tools(thread).splitter.split(thread, secrets, question, parts);
    std::vector<Numbers> lists;
    for (const Part& part : parts) lists.emplace_back(part.secrets.begin(), part.secrets.end());
    return lists;
  });
}

auto worst_strategy(Core& core, const Given& given, int depth) {
  return core.run(given, {}, [&](Thread& thread) {
    return as_lists(worst_tree(core.context, thread, given, depth));
  });
}

auto quick_strategy(Core& core, const Numbers& secrets) {
  return core.run(secrets, {}, [&](Thread& thread) {
    return as_lists(quick_tree(core.context, thread, secrets));
  });
}

auto total(Core& core, const Given& given, Depth depth, Total below, Width width, Budget budget,
           First first, Sample sample) {
  core.check(first);
  return core.run(given, budget, [&](Thread& thread) {
    const AverageSearch search(core.context, breadth_of(width, sample));
    const int most = depth.value_or(kAnyDepth);
    const Bounds bounds = first ? search.total_asking(thread, given, most, below, *first)
                                : search.total(thread, given, most, below);
    return std::tuple(bounds.lower, bounds.upper);
  });
}

auto average_strategy(Core& core, const Given& given, Depth depth, Width width) {
  return core.run(given, {}, [&](Thread& thread) {
    const AverageSearch search(core.context, breadth_of(width));
    return as_lists(search.tree(thread, given, depth.value_or(kAnyDepth)));
  });
}

auto memory_one(Core& core, const Numbers& secrets, int depth, uint64_t seed, Width width,
                Budget budget) {
  return core.run(secrets, budget, [&](Thread& thread) {
    MemoryOneSearch search(core.context, thread, seed, width.value_or(Breadth::kFullWidth));
    const Outcome outcome = search.run(secrets, depth);
    return std::tuple(int(outcome), as_lists(search.tree()));
  });
}

// With `whole`, the rule's strategy; without, only its first node.
auto one_step(Core& core, const Given& given, std::vector<int64_t> weights, bool whole) {
  if (!weights.empty() && weights.size() <= given.secrets.size())
    throw std::invalid_argument("too few weights");
  const OneStepRule rule(core.context, std::move(weights));
  return core.run(given, {}, [&](Thread& thread) {
    FlatTree tree;
    const auto choose = [&](Position met, int) { return rule.choose(thread, met); };
    if (whole) grow_tree(core.context, thread, given, choose, tree);
    else tree = {{choose(given, 0)}, {given.secrets[0]}, {-1}};
    return as_lists(std::move(tree));
  });
}

auto by_evenness(Core& core, const Numbers& secrets, const Numbers& questions) {
  for (Question question : questions) core.check(question);
  return core.run(secrets, {}, [&](Thread& thread) {
    Surveyor& surveyor = core.context.tools(thread).surveyor;
    std::vector<Candidate> order = surveyor.among(thread, secrets, questions, {});
    std::sort(order.begin(), order.end(), more_even);
    Numbers sorted;
    for (const Candidate& candidate : order) sorted.push_back(candidate.question);
    return sorted;
  });
}

}  // namespace

void bind_searches(nb::class_<Core>& core) {
  core.def("questions", questions)
      .def("questions_below", questions_below)
      .def("hopeful", hopeful)
      .def("unrefuted", unrefuted)
      .def("decide", decide)
      .def("memory_one", memory_one)
      .def("total", total)
      .def("average_strategy", average_strategy)
      .def("by_evenness", by_evenness)
      .def("split", split)
      .def("one_step", one_step)
      .def("worst_strategy", worst_strategy)
      .def("quick_strategy", quick_strategy);
}

}  // namespace gametree
