// The measure of a game with weights. weighted_size.hpp has its bound.
#include "searches/breadth.hpp"
#include "techniques/weighted_size.hpp"
#include "tools/splits.hpp"
#include "total/sum.hpp"

namespace gametree {
namespace {

const struct ByWeight : Measure {
  bool goes_by_size() const override { return false; }
  bool is_rough(const Game& game, uint32_t width) const override {
    return width != Breadth::kFullWidth && game.question_count() >= tuning::kWeightedRoughFrom;
  }

  Total least(const Context& context, Secrets secrets, int depth,
              Capacity capacity) const override {
    const Game& game = context.game;
    if (least_total(context, secrets.size(), depth, capacity) == kInfinite) return kInfinite;
    if (secrets.size() > 2 && context.use("capacity"))
      return least_weighted(game, secrets, capacity);
    const bool wins_one = game.has_guesses() || secrets.size() == 1;
    return 2 * game.mass(secrets) - (wins_one ? game.weight(game.sure_question(secrets)) : 0);
  }

  void rate(Thread& thread, Node& node, Total below) const override {
    const auto best = node.context().tools(thread).weigher.best(thread, node, node.capacity, below);
    node.bounds.merge({.lower = best ? Total(best->rank) : below});
    node.rated = best.has_value();
    // The bound is exact for a part of one secret, and with guesses for one of two.
    if (best && best->largest <= 1u + node.capacity.wins && node.depth >= 3)
      node.bounds.merge({.upper = Total(best->rank), .question = best->question});
  }

  void use_capacity(Node& node) const override {
    node.bounds.merge({.lower = least(node.context(), node.secrets, node.depth, node.capacity)});
  }

  std::vector<Candidate> candidates(Thread& thread, const Node& node, Total& below, Total,
                                    uint32_t rough_width) const override {
    Weigher& weigher = node.context().tools(thread).weigher;
    if (rough_width)
      return weigher.promising(thread, node, node.capacity, below, rough_width, false);
    return weigher.candidates(thread, node, node.capacity, below);
  }

  Total least_with(const Node&, const Candidate& candidate) const override {
    return candidate.rank;
  }

  std::vector<Question> hopeful(Thread& thread, const Node& node, Total below,
                                Questions questions) const override {
    const Splits splits(node.context(), node.secrets);
    const std::atomic<Total> wanted(below);
    std::vector<Question> left;
    for (Question question : questions)
      if (!Sum(node, splits.by(thread, question), wanted).refuted()) left.push_back(question);
    return left;
  }
} kByWeight{};

}  // namespace

const Measure& Measure::by_weight = kByWeight;

}  // namespace gametree
