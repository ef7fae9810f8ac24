#include "splitting/partitioner.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "splitting/peg_sums.hpp"

namespace gametree {
namespace {

// Work is counted in scorings from the table; other steps are priced in the same unit.
constexpr uint64_t kDirectCost = 2, kMarksCost = 6, kCallCost = 4000, kScalarCost = 100;

// From this many secrets, finding the orbits costs less than counting for all of their members.
constexpr size_t kOrbitsFirst = 1500;

// Rare marks pay from this many secrets, and where they leave one question in so many.
constexpr size_t kRareFrom = 30, kRareShare = 4;

constexpr size_t kSmallTable = 1500;  // codes
// Looking for twins costs about as much as this many scorings can save.
constexpr size_t kTwinsFrom = 60000;

}  // namespace

Partitioner::Partitioner(Context& context)
    : scratch(context.game.question_count()),
      context_(context),
      game_(context.game),
      kernels_(*context.settings.kernels),
      direct_(game_),
      reduced_(game_),
      rare_(game_, kernels_),
      sums_apply_(context.use("peg-sums") && PegSums::apply_to(game_)),
      counters_(game_.answers()) {
  if (context.mixtures) mixed_.emplace(*context.mixtures);
}

void Partitioner::aim_at(Secrets secrets, Questions questions) {
  own_.assign(game_, questions);
  aim_at_list(questions.empty() ? Secrets() : secrets, own_, nullptr);
}

void Partitioner::aim_at_list(Secrets secrets, const QuestionList& list,
                              const Relabeling* to_list) {
  scores_ = direct_.of(secrets, list, to_list);
  list_ = &list;
  from_list_.reset();
  if (to_list) from_list_ = to_list->inverse(game_);
}

// Filling a row costs several times as much as computing its answers on the fly, mostly in fresh
// memory. So the table is taken into use only once the search has spent as much without it.
bool Partitioner::has_table() const {
  const bool cheap = game_.marks() || game_.question_count() <= kSmallTable;
  return context_.table && (cheap || rows_computed_ > 6 * context_.settings.secrets);
}

void Partitioner::aim_at_all(Secrets secrets) {
  rows_computed_ += secrets.size();
  if (rows_.size() < secrets.size()) rows_.resize(secrets.size());
  if (!has_table() || !context_.table->rows(secrets, rows_.data()))
    return aim_at_list(secrets, context_.all, nullptr);
  scores_ = direct_.from_rows(secrets.size(), rows_.data(), context_.table->second_byte());
  list_ = &context_.all;
  from_list_.reset();
}

void Partitioner::aim_at_classes(Secrets secrets, const Twins& twins) {
  if (!twins.any() && !game_.own_palettes()) return aim_at_all(secrets);
  Relabeling to_list;
  const QuestionList& list = reduced_.find(twins, to_list);
  const size_t table_gain = !has_table() ? 1 : game_.whites() || game_.marks() ? 3 : 2;
  if (list.size() * table_gain < game_.question_count()) aim_at_list(secrets, list, &to_list);
  else aim_at_all(secrets);
}

const QuestionList& Partitioner::allowed_by(Hints hints) {
  return hints ? context_.allowed->find(hints, hinted_) : context_.all;
}

void Partitioner::aim_at_each(Position position) {
  if (position.hints) aim_at_list(position.secrets, allowed_by(position.hints), nullptr);
  else aim_at_all(position.secrets);
}

void Partitioner::aim_at_allowed(Thread& thread, Position position) {
  const Secrets secrets = position.secrets;
  const Switches& use = context_.use;
  const size_t codes = game_.question_count();
  if (context_.settings.consistent) {
    aim_at(secrets, secrets);
  } else if (position.hints || !use("twins") || context_.game.rigid() ||
             (has_table() && codes * secrets.size() < kTwinsFrom)) {
    aim_at_each(position);
  } else {
    aim_at_classes(secrets, Twins(game_, secrets, Census(game_, position), scratch));
  }
  if (use("orbits") && !context_.game.rigid() && secrets.size() >= kOrbitsFirst)
    aim_at_orbits(thread, position);
}

bool Partitioner::aim_within(Thread& thread, Position position, uint32_t largest) {
  const Secrets secrets = position.secrets;
  const Mixtures* const mixtures = context_.mixtures.get();
  if (mixtures && game_.question_count() > kSmallTable &&
      secrets.size() > size_t{largest} * (game_.p + 1)) {
    std::array<uint32_t, kMaxPegs + 1> room;
    for (int hits = 0; hits <= game_.p; hits++) room[hits] = (hits + 1) * largest;
    Filter filter{.largest_by_answer = room.data()};
    if (rows_.size() < secrets.size()) rows_.resize(secrets.size());
    for (size_t i = 0; i < secrets.size(); i++) rows_[i] = mixtures->hits(secrets[i]);
    scores_ = {.secrets = secrets.size(), .answers = game_.p + 1, .rows = rows_.data()};
    if (kept_.size() < mixtures->size()) kept_.resize(mixtures->size());
    std::vector<Question> questions;
    for (size_t begin = 0, end; begin < mixtures->size(); begin = end) {
      end = std::min(mixtures->size(), begin + stretch());
      const size_t count = kernels_.count_sizes(scores_, begin, end, filter, kept_.data());
      for (size_t i = 0; i < count; i++) {
        const Questions orders = mixtures->orders(kept_[i].question);
        questions.insert(questions.end(), orders.begin(), orders.end());
      }
      thread.spend(cost(end - begin));
    }
    if (questions.size() * (secrets.size() < kOrbitsFirst ? 4 : 64) < game_.question_count())
      return aim_at(secrets, questions), true;
  }
  if (sums_apply_ && !game_.whites() && game_.complete() && !context_.settings.consistent &&
      game_.question_count() > kSmallTable && secrets.size() > 2 * size_t{largest}) {
    const size_t most = game_.question_count() / 16;
    if (const auto questions = PegSums(game_, secrets, largest).questions(most))
      return thread.spend(20 * kScalarCost * (200 + questions->size())),
             aim_at(secrets, *questions), true;
  }
  aim_at_allowed(thread, position);
  return false;
}

void Partitioner::aim_at_orbits(Thread& thread, Position position) {
  const Secrets secrets = position.secrets;
  const Automorphisms group(game_, position, scratch);
  thread.spend(kScalarCost * game_.p * (10 * secrets.size() + list_->size()));
  if (group.trivial()) return;
  std::vector<Question> questions;
  scratch.clear();
  for (size_t place = 0; place < list_->size(); place++)
    if (const Question code = question(place); group.mark_orbit(code, scratch))
      questions.push_back(code);
  if (!scores_.rows || 2 * questions.size() < list_->size()) aim_at(secrets, questions);
}

Question Partitioner::question(size_t place) const {
  return from_list_ ? from_list_->apply(game_, (*list_)[place]) : (*list_)[place];
}

// How many questions a kernel gets at a time: a few milliseconds' worth.
size_t Partitioner::stretch() const {
  return kTile * std::clamp<size_t>((size_t{1} << 19) / scores_.secrets, 1, 256);
}

uint64_t Partitioner::cost(size_t questions) const {
  const uint64_t each = (scores_.rows ? 1 : kDirectCost) * (game_.marks() ? kMarksCost : 1);
  return kCallCost + (questions + kTile) * (scores_.secrets + 4) * each;
}

MostParts Partitioner::count_parts(Thread& thread, int enough) {
  MostParts most;
  reached.reset();
  for (size_t begin = 0, end; begin < list_->size() && !reached; begin = end) {
    end = std::min(list_->size(), begin + stretch());
    const size_t found = kernels_.count_parts(scores_, begin, end, enough, most);
    if (found < end) reached = question(found);
    thread.spend(cost(found - begin) / 2);
  }
  return most;
}

bool Partitioner::all_exceed(Thread& thread, Secrets secrets, uint32_t largest) {
  if (secrets.size() <= size_t{largest} * (game_.whites() ? game_.p + 1 : 1)) return false;
  if (!mixed_ || largest * game_.p >= 255) {
    thread.spend(sums_apply_ ? kCallCost + kScalarCost * game_.p * secrets.size() : 0);
    return sums_apply_ && PegSums(game_, secrets, largest).refute_all();
  }
  const MixtureScores& scores = mixed_->kinds_of(secrets);
  thread.spend(kScalarCost * (secrets.size() + 200) + scores.kind_count * scores.mixtures);
  return !kernels_.some_mixture_fits(scores, largest);
}

std::vector<Candidate> Partitioner::allowed_within(Thread& thread, Position position,
                                                   Filter& filter) {
  const Secrets secrets = position.secrets;
  if (!by_mixtures(secrets.size(), filter.largest)) {
    aim_within(thread, position, filter.largest);
    return count_sizes(thread, filter);
  }
  const QuestionList& orders = context_.mixtures->orders();
  if (kept_.size() < orders.size()) kept_.resize(orders.size());
  const size_t count = kernels_.count_sizes_by_mixtures(mixed_->of(secrets), filter, kept_.data());
  for (size_t i = 0; i < count; i++) kept_[i].question = orders[kept_[i].question];
  thread.spend(kCallCost + kScalarCost * count +
               secrets.size() * (context_.mixtures->size() + orders.size() / 2));
  return {kept_.begin(), kept_.begin() + count};
}

Partitioner::Merit Partitioner::best_merit(Thread& thread, Position position, Best best) {
  const Secrets secrets = position.secrets;
  if (by_mixtures(secrets.size(), best.count_win_twice ? SIZE_MAX : 0)) {
    const Mixtures& mixtures = *context_.mixtures;
    kernels_.best_merit_by_mixtures(mixed_->of(secrets), best);
    thread.spend(kCallCost + (secrets.size() + 8) * (mixtures.size() + game_.question_count() / 8));
    return {best.merit, best.place == SIZE_MAX ? kNoQuestion : mixtures.orders()[best.place]};
  }
  if (game_.marks()) return best_merit_by_marks(thread, position, best);

  aim_at_allowed(thread, position);
  const MostParts most = count_parts(thread, best.enough - best.count_win_twice);
  if (reached) return {best.enough, best.count_win_twice ? kNoQuestion : *reached};
  return {std::max(best.merit, best.count_win_twice ? most.merit : most.parts), kNoQuestion};
}

Partitioner::Merit Partitioner::best_merit_by_marks(Thread& thread, Position position, Best best) {
  const Secrets secrets = position.secrets;
  Question found = kNoQuestion;
  const auto count = [&] {
    for (size_t begin = 0, end; begin < list_->size() && best.merit < best.enough; begin = end) {
      end = std::min(list_->size(), begin + stretch());
      kernels_.best_merit(scores_, begin, end, best);
      thread.spend(cost(end - begin));
    }
    if (const size_t place = std::exchange(best.place, SIZE_MAX); place != SIZE_MAX)
      found = question(place < list_->size() ? place : 0);
    return Merit{best.merit, found};
  };

  // The questions with the highest bounds set a merit that few others can beat.
  if (context_.use("rare-marks") && !context_.settings.consistent && secrets.size() >= kRareFrom) {
    const QuestionList& allowed = allowed_by(position.hints);
    const int highest = rare_.bound(secrets, allowed);
    const size_t most = allowed.size() / kRareShare;
    thread.spend(20 * allowed.size());
    const auto bar = [&] { return best.merit - best.count_win_twice; };
    const int top = highest - highest / 8 - 1;
    if (top > bar()) aim_at(secrets, rare_.over(top, kTile)), count();
    if (best.merit >= best.enough) return {best.merit, found};
    if (const Questions rest = rare_.over(bar(), most + 1); rest.size() <= most)
      return aim_at(secrets, rest), count();
  }
  return aim_at_allowed(thread, position), count();
}

std::vector<Candidate> Partitioner::count_sizes(Thread& thread, Filter& filter) {
  std::vector<Candidate> candidates;
  for (size_t begin = 0, end; begin < list_->size(); begin = end) {
    end = std::min(list_->size(), begin + stretch());
    if (kept_.size() < end - begin) kept_.resize(end - begin);
    const size_t count = kernels_.count_sizes(scores_, begin, end, filter, kept_.data());
    for (size_t i = 0; i < count; i++) kept_[i].question = question(kept_[i].question);
    candidates.insert(candidates.end(), kept_.begin(), kept_.begin() + count);
    thread.spend(cost(end - begin) + 10 * kScalarCost * count);
  }
  return candidates;
}

void Partitioner::keep_one_per_orbit(Thread& thread, Position position,
                                     std::vector<Candidate>& candidates) {
  const Secrets secrets = position.secrets;
  if (!context_.use("orbits") || context_.game.rigid() || candidates.size() < 2) return;
  const Automorphisms group(game_, position, scratch);
  thread.spend(kScalarCost * game_.p * (10 * secrets.size() + candidates.size()));
  if (group.trivial()) return;
  scratch.clear();
  size_t kept = 0;
  for (const Candidate& candidate : candidates)
    if (group.mark_orbit(candidate.question, scratch)) candidates[kept++] = candidate;
  candidates.resize(kept);
}

void Partitioner::pick_part(Thread& thread, const Across& across, Question question, int answer,
                            Secret* part) {
  kernels_.select(across.scores(question), across.secrets().data(), uint8_t(answer), part);
  thread.spend(2 * kCallCost + 20 * across.stride());
}

void Partitioner::split(Thread& thread, Secrets secrets, Question question, Partition& parts,
                        const Across* across) {
  const size_t count = secrets.size();
  if (answers_.size() < count + kTile) answers_.resize(count + kTile);
  uint16_t* const answers = answers_.data();
  const auto row_of = [&](Secret code) {
    return context_.table ? context_.table->row_if_filled(code) : nullptr;
  };
  if (across) {
    kernels_.score_one(across->scores(question), answers);
  } else if (const uint8_t* row = game_.marks() ? nullptr : row_of(question)) {
    for (size_t i = 0; i < count; i++) answers[i] = row[secrets[i]];
  } else {
    size_t i = 0;
    if (game_.marks() && game_.answer_bytes() == 1)
      for (; i < count && (row = row_of(secrets[i])); i++) answers[i] = row[question];
    if (i < count) game_.answer_each(question, secrets.subspan(i), answers + i);
  }
  parts.assign(game_, secrets, answers, counters_.data());
  if (context_.settings.hard) parts.add_hints(question);
  thread.spend(kCallCost + kScalarCost * count);
}

}  // namespace gametree
