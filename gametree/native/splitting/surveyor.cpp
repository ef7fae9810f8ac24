#include "splitting/surveyor.hpp"

#include "splitting/peg_sums.hpp"
#include "splitting/work.hpp"

namespace gametree {
namespace {

// Rare marks pay from this many secrets, and where they leave one question in so many.
constexpr size_t kRareFrom = 30, kRareShare = 4;

// A count is cheaper than a look at the memo with so few secrets to an answer, and so little work.
constexpr size_t kCheapPerAnswer = 2, kCheapWork = 100000;

// A question whose cost is too high shows that on about so many secrets, whatever their number.
constexpr size_t kWeighed = 100;

}  // namespace

Surveyor::Surveyor(Context& context, Chooser& chooser, Counter& counter)
    : context_(context),
      game_(context.game),
      chooser_(chooser),
      counter_(counter),
      rare_(game_, context.kernels) {
  if (context.mixtures) mixed_.emplace(*context.mixtures);
}

Merit Surveyor::best_merit(Thread& thread, Position position, Best wish) {
  const Secrets secrets = position.secrets;
  if (by_mixtures(secrets.size())) return merit_by_mixtures(thread, secrets, wish);
  if (game_.marks() && context_.use("rare-marks") && !context_.settings.consistent &&
      secrets.size() >= kRareFrom)
    return merit_by_rare_marks(thread, position, wish);
  return counter_.merit(thread, secrets, chooser_.allowed(thread, position), wish, {wish.merit});
}

std::vector<Candidate> Surveyor::candidates(Thread& thread, Position position, Filter& filter) {
  const Secrets secrets = position.secrets;
  if (by_mixtures(secrets.size())) {
    // A limit on the cost lets many questions pass, and mixtures would list each with all its
    // twins.
    if (filter.most_cost < INT32_MAX || 2 * filter.largest > secrets.size())
      if (const auto few = chooser_.few_by_twins(thread, position))
        return counter_.sizes(thread, secrets, *few, filter);
    return candidates_by_mixtures(thread, secrets, filter);
  }
  if (const auto few = chooser_.few_within(thread, position, filter.largest))
    return counter_.sizes(thread, secrets, *few, filter);
  return counter_.sizes(thread, secrets, chooser_.allowed(thread, position), filter);
}

std::vector<Candidate> Surveyor::every_candidate(Thread& thread, Secrets secrets, Filter& filter) {
  if (by_mixtures(secrets.size())) return candidates_by_mixtures(thread, secrets, filter);
  return counter_.sizes(thread, secrets, chooser_.each({}), filter);
}

std::vector<std::vector<Secret>> Surveyor::anagrams(Thread& thread, Secrets secrets, size_t least,
                                                    size_t most) {
  if (!mixed_ || least > context_.mixtures->orders(0).size()) return {};
  std::vector<std::vector<Secret>> groups = mixed_->anagrams(secrets, least, most);
  thread.spend(kScalarCost * secrets.size() * (1 + groups.size()));
  return groups;
}

bool Surveyor::counts_cheaply(size_t secrets) const {
  if (by_mixtures(secrets)) return true;
  const size_t questions = context_.settings.consistent ? secrets : game_.question_count();
  return secrets < kCheapPerAnswer * game_.answers() &&
         questions * secrets * (game_.marks() ? kMarksCost : 1) < kCheapWork;
}

bool Surveyor::all_exceed(Thread& thread, Secrets secrets, uint32_t largest) {
  if (secrets.size() <= size_t{largest} * (game_.whites() ? game_.p + 1 : 1)) return false;
  if (mixed_ && largest * game_.p < UINT8_MAX) {
    const MixtureScores& scores = mixed_->kinds_of(secrets);
    thread.spend(kScalarCost * (secrets.size() + 200) + scores.kind_count * scores.mixtures);
    return !context_.kernels.some_mixture_fits(scores, largest);
  }
  if (!context_.has_peg_sums()) return false;
  thread.spend(kCallCost + kScalarCost * game_.p * secrets.size());
  return PegSums(game_, secrets, largest).refute_all();
}

Merit Surveyor::merit_by_mixtures(Thread& thread, Secrets secrets, Best wish) {
  const Mixtures& mixtures = *context_.mixtures;
  context_.kernels.best_merit_by_mixtures(mixed_->of(secrets), wish);
  thread.spend(kCallCost + (secrets.size() + 8) * (mixtures.size() + game_.question_count() / 8));
  return {wish.merit, wish.place == SIZE_MAX ? kNoQuestion : mixtures.orders()[wish.place]};
}

std::vector<Candidate> Surveyor::candidates_by_mixtures(Thread& thread, Secrets secrets,
                                                        Filter& filter) {
  const QuestionList& orders = context_.mixtures->orders();
  kept_.resize(orders.size());
  const size_t count =
      context_.kernels.count_sizes_by_mixtures(mixed_->of(secrets), filter, kept_.data());
  for (size_t i = 0; i < count; i++) kept_[i].question = orders[kept_[i].question];
  const bool weighs = filter.most_cost < INT32_MAX;
  const size_t counted = weighs ? std::min(secrets.size(), kWeighed) : secrets.size();
  thread.spend(kCallCost + count * (kScalarCost + secrets.size() - counted) +
               counted * (context_.mixtures->size() + orders.size() / 2));
  return {kept_.begin(), kept_.begin() + count};
}

// The questions with the highest bounds set a merit that few others can beat.
Merit Surveyor::merit_by_rare_marks(Thread& thread, Position position, Best wish) {
  const Selection each = chooser_.each(position.hints);
  const int highest = rare_.bound(position.secrets, each.list());
  thread.spend(20 * each.size());
  Merit best{wish.merit};
  const auto bar = [&] { return best.merit - wish.count_win_twice; };
  const auto count = [&](const Selection& selection) {
    return counter_.merit(thread, position.secrets, selection, wish, best);
  };
  if (const int near_highest = highest - highest / 8 - 1; near_highest > bar())
    best = count(chooser_.these(rare_.over(near_highest, kTile)));
  if (best.merit >= wish.enough) return best;
  const size_t most = each.size() / kRareShare;
  const Questions rest = rare_.over(bar(), most + 1);
  return count(rest.size() <= most ? chooser_.these(rest) : chooser_.allowed(thread, position));
}

}  // namespace gametree
