#include "context.hpp"

#include <numeric>

#include "splitter.hpp"

namespace gametree {
namespace {

// Past this, rows come from main memory more slowly than the kernels compute them.
constexpr size_t kLargestTable = size_t{300} << 20;

QuestionList list_all(const Game& game) {
  std::vector<Code> codes(game.size());
  std::iota(codes.begin(), codes.end(), 0);
  return {game, codes};
}

bool table_fits(const Game& game, const Settings& settings) {
  return settings.use.table &&
         ScoreTable::bytes(game) <= std::min(kLargestTable, settings.memory / 2);
}

}  // namespace

Context::Context(Game rules, Settings chosen, std::function<void()> watch)
    : game(std::move(rules)),
      settings(chosen),
      all(list_all(game)),
      table(table_fits(game, settings) ? std::make_unique<ScoreTable>(game, *settings.kernels, all)
                                       : nullptr),
      memo(settings.memory - (table ? ScoreTable::bytes(game) : 0)),
      crew(settings.threads, std::move(watch)),
      splitters_(settings.threads) {}

Context::~Context() = default;

Splitter& Context::splitter(const Hand& hand) {
  std::unique_ptr<Splitter>& splitter = splitters_[hand.number];
  if (!splitter) splitter = std::make_unique<Splitter>(*this);
  return *splitter;
}

}  // namespace gametree
