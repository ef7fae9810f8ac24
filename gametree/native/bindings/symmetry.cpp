// Relabelings written out, for certificates and for splitting work.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <numeric>

#include "bindings/core.hpp"
#include "static_play/same_splits.hpp"

namespace gametree {
namespace {

// Where each peg goes, and for each peg where its colors go.
using Lists = std::tuple<std::vector<int>, std::vector<std::vector<int>>>;

Lists as_lists(const Game& game, const Relabeling& relabeling) {
  std::vector<std::vector<int>> colors;
  for (int i = 0; i < game.p; i++) {
    const auto first = relabeling.color.begin() + game.palette_start(i);
    colors.emplace_back(first, first + game.c);
  }
  return {{relabeling.peg.begin(), relabeling.peg.begin() + game.p}, colors};
}

auto canonical(Core& core, const Numbers& secrets) {
  const Game& game = core.context.game;
  return core.run(secrets, {}, [&](Thread& thread) {
    if (game.rigid()) return secrets;
    const Relabeling there =
        canonical_form(game, {secrets}, core.context.tools(thread).scratch).relabeling;
    Numbers form;
    for (Secret secret : secrets) form.push_back(there.apply(game, secret));
    std::sort(form.begin(), form.end());
    return form;
  });
}

auto symmetries(Core& core, const Given& given) {
  const Game& game = core.context.game;
  return core.run(given, {}, [&](Thread& thread) {
    std::vector<Lists> found;
    if (game.rigid()) return found;
    const Automorphisms group(game, given, core.context.tools(thread).scratch);
    for (const Relabeling& generator : group.generators())
      found.push_back(as_lists(game, generator));
    for (int cell = 0; cell < game.palettes() * game.c; cell++) {
      const int twin = cell - cell % game.c + group.twins().leader(cell);
      Relabeling swap = Relabeling::identity(game);
      std::swap(swap.color[cell], swap.color[twin]);
      if (twin != cell) found.push_back(as_lists(game, swap));
    }
    return found;
  });
}

auto orbits(Core& core, const Given& given) {
  return core.run(given, {}, [&](Thread& thread) {
    if (core.context.game.rigid()) {
      Numbers each(core.context.game.question_count());
      std::iota(each.begin(), each.end(), 0);
      if (!core.context.game.is_table()) return each;
      const SameSplits same(core.context, thread, given.secrets, true);
      for (Question& question : each) question = same.lowest(question);
      return each;
    }
    ScratchSet& scratch = core.context.tools(thread).scratch;
    return Automorphisms(core.context.game, given, scratch).orbits(scratch);
  });
}

}  // namespace

void bind_symmetry(nb::class_<Core>& core) {
  core.def("canonical", canonical).def("symmetries", symmetries).def("orbits", orbits);
}

}  // namespace gametree
