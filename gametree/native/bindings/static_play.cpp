// Static play, as Python sees it.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "bindings/core.hpp"
#include "static_play/short_lists.hpp"
#include "static_play/shortest.hpp"

namespace gametree {
namespace {

// The searches for one set of secrets, which share its hardest pairs.
class StaticPlay {
 public:
  StaticPlay(Core& core, Numbers secrets) : core_(core), secrets_(std::move(secrets)) {}

  int least_by_counting() const {
    int length = 0;
    while (static_capacity(core_.context, length) < secrets_.size()) length++;
    return length;
  }

  auto greedy() {
    return core_.run(secrets_, {}, [&](Thread& thread) {
      ListBuilder builder(core_.context, thread, secrets_, 0);
      builder.complete();
      return builder.questions();
    });
  }

  // Each thread goes its own way from the start, with its share of the budget.
  auto repair(const Numbers& start, uint64_t seed, uint64_t budget) {
    for (Question question : start) core_.check(question);
    const size_t threads = core_.context.settings.threads;
    return core_.run(secrets_, {}, [&](Thread& thread) {
      std::mutex mutex;
      std::pair<bool, Numbers> found;
      thread.until(threads + 1, true, [&](Thread& thread, size_t i) {
        if (i == 0) return false;  // The first item runs alone.
        ListBuilder builder(core_.context, thread, secrets_, mix(seed) + i);
        const bool is_complete = builder.repair(start, budget / threads);
        const std::lock_guard lock(mutex);
        if (!found.first) found = {is_complete, builder.questions()};
        return is_complete;
      });
      return found;
    });
  }

  auto decide(int length, Budget budget, Sample sample) {
    core_.run(secrets_, {}, [&](Thread& thread) {
      if (!problem_) problem_.emplace(core_.context, thread, secrets_);
      problem_->add_pairs_if_wanted(thread);
      return true;
    });
    const Breadth breadth = sample ? Breadth::sample(sample->first, sample->second) : Breadth();
    StaticSearch search(core_.context, *problem_, breadth, budget.value_or(UINT64_MAX));
    const auto found = core_.run(secrets_, budget, [&](Thread& thread) {
      const Outcome outcome = search.run(thread, length);
      return std::pair(int(outcome), search.questions());
    });
    problem_->note_want_of_pairs(search.for_want_of_pairs());
    return found;
  }

 private:
  Core& core_;
  const Numbers secrets_;
  std::optional<StaticProblem> problem_;
};

}  // namespace

void bind_static_play(nb::module_& module) {
  nb::class_<StaticPlay>(module, "StaticPlay")
      .def(nb::init<Core&, Numbers>(), nb::keep_alive<1, 2>())
      .def("least_by_counting", &StaticPlay::least_by_counting)
      .def("greedy", &StaticPlay::greedy)
      .def("repair", &StaticPlay::repair)
      .def("decide", &StaticPlay::decide);
}

}  // namespace gametree
