#include "static_play/list_symmetry.hpp"

namespace gametree {
namespace {

constexpr uint64_t kImageCost = 30;  // for each peg
constexpr size_t kMostBytesOfTwos = 32 << 20;

// With the swaps of twins, but not the merges of dead colors, which are no relabelings.
Moves moves_of(Context& context, Thread& thread, Secrets codes) {
  const Game& game = context.game;
  const Automorphisms group(game, {codes}, context.tools(thread).scratch);
  Moves moves = group.generators();
  for (int start = 0; start < game.palettes() * game.c; start += game.c) {
    std::array<int, kMaxColors> last;  // by leader: its highest twin so far
    for (int color = 0; color < game.c; color++) {
      const int leader = group.twins().leader(start + color);
      if (leader != color) {
        Relabeling& swap = moves.emplace_back(Relabeling::identity(game));
        std::swap(swap.color[start + color], swap.color[start + last[leader]]);
      }
      last[leader] = color;
    }
  }
  thread.spend(kCallCost + kPegCost * group.steps());
  return moves;
}

bool keeps(const Game& game, const Relabeling& move, Secrets codes) {
  return std::ranges::all_of(codes, [&](Question code) {
    return std::ranges::binary_search(codes, move.apply(game, code));
  });
}

}  // namespace

Moves ListSymmetry::moves_keeping(Thread& thread, Questions asked, const Moves& before) const {
  const Game& game = context_.game;
  if (game.rigid() || !context_.use("orbits")) return {};
  if (asked.empty()) return moves_of(context_, thread, secrets_);
  if (before.empty()) return {};  // Another question seldom brings a symmetry back.
  std::vector<Question> kept(asked.begin(), asked.end());
  std::ranges::sort(kept);
  Moves moves = moves_of(context_, thread, kept);
  // A move may also take a question to its opposite. Such sets are so regular that only some of
  // their moves are found.
  std::vector<Question> both = kept;
  for (Question question : asked)
    if (same_.other(question) != question) both.push_back(same_.other(question));
  std::ranges::sort(both);
  if (both != kept) std::ranges::copy(moves_of(context_, thread, both), std::back_inserter(moves));
  if (secrets_.size() == game.question_count()) return moves;
  std::erase_if(moves, [&](const Relabeling& move) { return !keeps(game, move, secrets_); });
  thread.spend(kImageCost * game.p * secrets_.size() * moves.size());
  for (const Relabeling& move : before)
    if (keeps(game, move, kept)) moves.push_back(move);
  return moves;
}

void ListSymmetry::add_orbit(const Moves& moves, Question question, QuestionMask& met,
                             std::vector<Question>& orbit) const {
  met.add(question);
  orbit.push_back(question);
  for (size_t next = orbit.size() - 1; next < orbit.size(); next++)
    for (const Relabeling& move : moves)
      if (const Question found = image(move, orbit[next]); !met.has(found)) {
        met.add(found);
        orbit.push_back(found);
      }
}

bool LostTwos::fit(const Context& context) {
  const size_t questions = context.game.question_count();
  const size_t bytes = questions * (questions / 8 + 2 * sizeof(Relabeling));
  return bytes <= std::min(kMostBytesOfTwos, context.settings.memory / 4);
}

uint64_t LostTwos::cost(const Game& game) {
  return kImageCost * game.p * game.question_count() * game.question_count();
}

LostTwos::LostTwos(const Game& game, const ListSymmetry& symmetry, const Moves& moves,
                   Question first)
    : game_(game),
      symmetry_(symmetry),
      images_{{first, Relabeling::identity(game)}},
      partners_(game.question_count(), QuestionMask::none(game)) {
  QuestionMask met = QuestionMask::none(game);
  met.add(first);
  for (size_t next = 0; next < images_.size(); next++)
    for (const Relabeling& move : moves)
      if (const Question image = symmetry.image(move, images_[next].first); !met.has(image)) {
        met.add(image);
        images_.emplace_back(image, images_[next].second.then(game, move));
      }
}

void LostTwos::add(Thread& thread, Question second) {
  for (const auto& [first, way] : images_) {
    const Question image = symmetry_.image(way, second);
    partners_[first].add(image);
    partners_[image].add(first);
  }
  thread.spend(kImageCost * game_.p * images_.size());
}

}  // namespace gametree
