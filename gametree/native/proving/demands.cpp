#include "proving/demands.hpp"

#include <mutex>
#include <stdexcept>

#include "searches/anagrams.hpp"
#include "searches/worst.hpp"
#include "tools/splits.hpp"
#include "total/average.hpp"
#include "total/screen.hpp"

namespace gametree {
namespace {

constexpr size_t kQuestionsSharedFrom = 100;  // secrets

class Demander {
 public:
  Demander(Context& context, Position position)
      : context_(context),
        game_(context.game),
        position_(position),
        splits_(context, position.secrets),
        worst_(context, Breadth()),
        capacity_(Capacity::of(game_)) {}

  void for_loss(Thread& thread, int depth, std::optional<Question> first) {
    if (depth < 2) return;
    if (first) return refute(thread, only(*first), depth, nullptr);
    // Where the value came from the cache, it is the search that finds small lost sets quickly.
    if (context_.lost_sets && depth > 2) worst_.decide(thread, position_, depth);
    Unrefuted unrefuted(context_, thread, position_, depth);
    if (!unrefuted.empty()) {
      const std::vector<Candidate> order = worst_.candidates(thread, position_, depth, capacity_);
      refute(thread, reduced(thread, order), depth, &unrefuted);
    }
    for (const LostSetStore::Shared& lost : unrefuted.reasons(thread))
      found_.subsets.push_back({lost, identity_of(context_, thread, {lost->secrets, lost->hints})});
  }

  void for_total(Thread& thread, int depth, Total bound, std::optional<Question> first) {
    Node node(context_, position_, depth, Capacity::of(game_), Grounds::counts());
    if (first) node.depth = depth;  // That question need not rule out a secret.
    node.count_in_full(thread);
    Total below = bound;
    const AverageSearch search(context_, Breadth());
    const std::vector<Candidate> order =
        first ? only(*first) : reduced(thread, search.candidates(thread, node, below, bound));
    std::optional<Screen> screen;
    if (splits_.across() && Screen::serves(game_) && !first)
      screen.emplace(context_, node, *splits_.across(), order);
    const std::atomic<Total> wanted(bound);
    each(thread, order, [&](Thread& thread, const Candidate& candidate) {
      if (screen && screen->bound(thread, candidate.question, bound) >= bound) return;
      const Partition parts = splits_.by(thread, candidate.question);
      Sum sum(node, parts, wanted);
      sum.count_parts(thread);
      if (sum.refuted()) return;
      std::vector<Total> counted;
      for (Node& part : sum.open) {
        counted.push_back(part.bounds.lower);
        part.take_searches();
      }
      search.search_parts(thread, sum);
      if (!sum.refuted()) throw std::logic_error("a total is under its lower bound");
      demand_gains(thread, candidate.question, parts, sum, counted);
    });
  }

  Demands found() && {
    std::ranges::sort(found_.parts, {},
                      [](const Demand& one) { return std::pair(one.question, one.answer); });
    return std::move(found_);
  }

 private:
  static std::vector<Candidate> only(Question question) { return {Candidate{question}}; }

  // Finds a lost part for each question. `unrefuted` is null for one that must come first.
  void refute(Thread& thread, const std::vector<Candidate>& order, int depth,
              Unrefuted* unrefuted) {
    const CrowdedParts crowded(context_, thread, position_.secrets, depth);
    each(thread, order, [&](Thread& thread, const Candidate& candidate) {
      const Question question = candidate.question;
      if (unrefuted && !unrefuted->has(question)) return;
      std::unique_ptr<Secret[]> room;
      std::optional<Part> hardest = crowded.of(thread, question, room);
      if (!hardest && unrefuted) hardest = splits_.largest_part(thread, candidate, room);
      if (hardest && settles(thread, question, *hardest, depth - 1, unrefuted)) return;
      const Partition parts = splits_.by(thread, question);
      for (size_t i = 0; i < parts.size(); i++) {
        const Part& part = parts[context_.loses_small_parts() ? parts.size() - 1 - i : i];
        if (settles(thread, question, part, depth - 1, unrefuted)) return;
      }
      throw std::logic_error("a lost position was won");
    });
  }

  // Whether the part is lost. It is then demanded, unless a lost set stands for it or the checker
  // soon sees that on its own: by size, or by a look ahead that mixtures, anagrams or a depth of
  // two make quick.
  bool settles(Thread& thread, Question question, const Part& part, int depth,
               Unrefuted* unrefuted) {
    const bool is_quick = context_.mixtures || part.secrets.size() > capacity_[depth];
    if (is_quick && worst_.lost_at_a_look(thread, part.secrets, depth, capacity_)) return true;
    if (const auto left = left_by_anagrams(context_, thread, part.secrets, depth);
        left && left->empty())
      return true;
    if (worst_.decide(thread, part, depth, capacity_).outcome != Outcome::kLost) return false;
    if (unrefuted) unrefuted->learn(thread, question, part);
    const bool has_lost_set = unrefuted && !unrefuted->has(question);
    if (depth > 2 && !has_lost_set) demand(thread, question, part, kInfinite);
    return true;
  }

  template <class Body>
  void each(Thread& thread, const std::vector<Candidate>& order, Body body) const {
    thread.until(order.size(), position_.secrets.size() >= kQuestionsSharedFrom,
                 [&](Thread& thread, size_t i) {
                   body(thread, order[i]);
                   return false;
                 });
  }

  // One question of each class, and the moves that make the classes.
  std::vector<Candidate> reduced(Thread& thread, std::vector<Candidate> order) {
    if (order.empty() || game_.rigid()) return order;
    ScratchSet& scratch = context_.tools(thread).scratch;
    const Automorphisms group(game_, position_, scratch);
    if (group.trivial()) return order;
    found_.symmetries = group.generators();
    for (int cell = 0; cell < game_.palettes() * game_.c; cell++) add_twins_of(cell, group.twins());
    scratch.clear();
    std::erase_if(order,
                  [&](const Candidate& one) { return !group.mark_orbit(one.question, scratch); });
    thread.spend(kPegCost * group.steps());
    return order;
  }

  // A swap and a turn generate all permutations of the colors that this one leads.
  void add_twins_of(int cell, const Twins& twins) {
    const int color = cell % game_.c, start = cell - color;
    std::vector<int> others;
    for (int other = color + 1; other < game_.c; other++)
      if (twins.leader(start + other) == color) others.push_back(start + other);
    if (others.empty()) return;
    if (twins.dead(cell) && (game_.own_palettes() || game_.merges_colors())) {
      for (int other : others) found_.merges.emplace_back(other, color);
      return;
    }
    Relabeling map = Relabeling::identity(game_);
    for (int other : others) {
      std::swap(map.color[cell], map.color[other]);
      if (other == others.front() || other == others.back()) found_.symmetries.push_back(map);
    }
  }

  // Asks no more than the sum needs: whole gains are given up first, those of large parts first.
  void demand_gains(Thread& thread, Question question, const Partition& parts, Sum& sum,
                    const std::vector<Total>& counted) {
    for (size_t i = 0; i < counted.size(); i++)
      if (sum.open[i].bounds.lower >= kInfinite)
        return demand(thread, question, parts[i], kInfinite);
    uint64_t surplus = sum.total - sum.below();
    std::vector<size_t> needed;
    for (size_t i = 0; i < counted.size(); i++) {
      const Total gain = sum.open[i].bounds.lower - counted[i];
      if (gain <= surplus) surplus -= gain;
      else needed.push_back(i);
    }
    for (size_t i : needed)
      demand(thread, question, parts[i], sum.open[i].bounds.lower - std::exchange(surplus, 0));
  }

  void demand(Thread& thread, Question question, const Part& part, Total bound) {
    Demand made{question, part.answer, bound, identity_of(context_, thread, part)};
    const std::lock_guard lock(mutex_);
    found_.parts.push_back(std::move(made));
  }

  Context& context_;
  const Game& game_;
  const Position position_;
  const Splits splits_;
  const WorstSearch worst_;
  Capacity capacity_;  // of the position, or of a set around it
  std::mutex mutex_;
  Demands found_;
};

}  // namespace

Identity identity_of(Context& context, Thread& thread, Position position) {
  const Game& game = context.game;
  if (game.rigid()) return {position.secrets.size(), position.key(game)};
  const CanonicalForm found = canonical_form(game, position, context.tools(thread).scratch);
  const Relabeling& relabeling = found.relabeling;
  std::string form(relabeling.peg.begin(), relabeling.peg.begin() + game.p);
  form.append(relabeling.color.begin(), relabeling.color.begin() + game.palettes() * game.c);
  return {position.secrets.size(), found.key, form};
}

Demands demands_of(Context& context, Thread& thread, Position position, int depth, Total bound,
                   std::optional<Question> first) {
  Demander demander(context, position);
  if (bound >= kInfinite) demander.for_loss(thread, depth, first);
  else demander.for_total(thread, depth, bound, first);
  return std::move(demander).found();
}

}  // namespace gametree
