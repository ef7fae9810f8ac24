// The searches of a key, as Python sees them.
#include "tuning/keys.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <deque>

#include "bindings/core.hpp"
#include "keys/total_cost.hpp"
#include "keys/worst_cost.hpp"

namespace gametree {
namespace {

// Each question that was asked, with the number of its answer.
using KeyRows = std::vector<std::pair<Question, uint32_t>>;

// The position after some rows, in the forms of both searches.
struct KeyStart {
  KeyStart(const KeyTable& table, const KeyRows& played)
      : held(all_held(table)), open(bits::all(table.questions)) {
    for (const auto& [given, number] : played) {
      if (given >= table.questions || number >= table.answers(table.own_question[given]))
        throw std::invalid_argument("no such question or answer");
      const Question question = table.own_question[given];
      path = &steps.emplace_back(KeyPath{path, table.first_answer[question] + number});
      held = held_after(table, held, question, path->answer, bits::has(open, question));
      bits::remove(open, question);
    }
    rows = rows_of(table, held);
    bits::each(open, [&](Question question) { questions.push_back(question); });
  }

  Held held;
  Bits rows, open;
  std::vector<Question> questions;
  std::deque<KeyPath> steps;
  const KeyPath* path = nullptr;
};

// Each search returns nothing if its budget ran out. A strategy takes no budget.
class KeyCore {
 public:
  // A lower bound, which only a complete search proves, and a strategy.
  using Found = std::pair<Total, std::optional<Preorder>>;

  KeyCore(const GivenKey& given, size_t memory, int threads, std::string_view path,
          const std::vector<std::string>& off, nb::callable watch)
      : context(given, *kernels_named(path), all_but(off), memory, std::max(threads, 1),
                watching(watch)),
        worst_(context) {}

  // A strategy whose worst case costs less than `below`, if one is found.
  std::optional<Found> worst(const KeyRows& played, Depth limit, Total below, Width width,
                             Budget budget) {
    const KeyStart start(context.table, played);
    const WorstCost::Place place{start.rows, start.path, start.open};
    const Allowance allowance{std::min(below, kInfinite) - 1,
                              limit.value_or(Allowance::kAnyNumber)};
    const KeyWidth most = width.value_or(kEveryQuestion);
    bool is_won = false;
    if (!run(budget, [&](Thread& thread) {
          is_won = below > 0 && worst_.wins(thread, place, allowance, most);
        }))
      return std::nullopt;
    if (!is_won) return Found{below, std::nullopt};
    Preorder tree;
    const auto write = [&](bool thrifty, Budget budget) {
      tree.clear();
      return run(budget, [&](Thread& thread) {
        worst_.strategy(thread, place, allowance, most, thrifty, tree);
      });
    };
    if (!write(true, tuning::kThriftWork + context.pool.spent() / tuning::kThriftShare))
      write(false, {});
    return Found{0, as_given(tree)};
  }

  // The strategy with the least total that is found, if that is less than `below`.
  std::optional<Found> total(const KeyRows& played, Depth limit, Total below, Width width,
                             Budget budget) {
    const KeyStart start(context.table, played);
    const TotalCost::Place place{start.held, start.questions,
                                 limit.value_or(Allowance::kAnyNumber)};
    TotalCost search(context, width.value_or(kEveryQuestion));
    Bounds bounds;
    if (!run(budget, [&](Thread& thread) { bounds = search.least(thread, place, below); }))
      return std::nullopt;
    if (bounds.upper >= below) return Found{bounds.lower, std::nullopt};
    Preorder tree;
    run({}, [&](Thread& thread) { search.strategy(thread, place, tree); });
    return Found{bounds.lower, as_given(tree)};
  }

  KeyContext context;

 private:
  // Whether it finished.
  bool run(Budget budget, const std::function<void(Thread&)>& task) {
    const nb::gil_scoped_release unlock;
    return context.pool.run(budget.value_or(UINT64_MAX), task);
  }

  Preorder as_given(Preorder tree) const {
    for (Question& question : tree) question = context.table.given_question[question];
    return tree;
  }

  WorstCost worst_;
};

void make_key_core(KeyCore* self, const nb::ndarray<nb::ro, nb::ndim<2>, nb::c_contig>& cells,
                   decltype(GivenKey::answers) answers, Numbers goals, std::vector<Total> costs,
                   std::vector<Total> weights, size_t memory, int threads, std::string_view path,
                   const std::vector<std::string>& off, nb::callable watch) {
  if (cells.itemsize() > 2 || goals.empty() || cells.shape(0) != goals.size() ||
      weights.size() != goals.size() || costs.empty() || cells.shape(1) < costs.size() ||
      answers.size() != costs.size())
    throw std::invalid_argument("the cells do not fit the key");
  const GivenKey given{static_cast<const uint8_t*>(cells.data()),
                       cells.shape(1) * cells.itemsize(),
                       cells.itemsize() > 1,
                       std::move(answers),
                       std::move(goals),
                       std::move(costs),
                       std::move(weights)};
  new (self) KeyCore(given, memory, threads, path, off, watch);
}

}  // namespace

void bind_keys(nb::module_& module) {
  nb::class_<KeyCore>(module, "KeyCore")
      .def("__init__", make_key_core)
      .def("worst", &KeyCore::worst)
      .def("total", &KeyCore::total)
      .def("spent", [](KeyCore& core) { return core.context.pool.spent(); })
      .def("dearest", [](KeyCore& core, size_t bytes) { return dearest(core.context.memo, bytes); })
      .def("learn", [](KeyCore& core, const nb::bytes& entries) {
        learn(core.context.memo, entries, core.context.table.questions);
      });
}

}  // namespace gametree
