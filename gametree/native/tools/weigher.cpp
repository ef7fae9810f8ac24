#include "tools/weigher.hpp"

#include "tuning/work.hpp"

namespace gametree {

std::optional<Candidate> Weigher::best(Thread& thread, Position position, Capacity capacity,
                                       Total below) {
  const std::vector<Candidate> better = rated(thread, position, capacity, below, true);
  return better.empty() ? std::nullopt : std::optional(better.back());
}

// The possible secrets come first. Only they can have a loss under 0, and so often spare the
// others.
std::vector<Candidate> Weigher::rated(Thread& thread, Position position, Capacity capacity,
                                      Total below, bool tighten) {
  const Total mass = game_.mass(position.secrets);
  Weighing weighing = weighing_for(position.secrets, capacity, mass);
  weighing.below = int64_t(below - 2 * mass);
  weighing.tighten = tighten;
  thread.spend(kCallCost + 2 * kScalarCost * weights_.size());

  std::vector<Candidate> found;
  weighing.possible = true;
  if (game_.has_guesses() && !counter_.weigh_winners(thread, heaviest_first_, weighing, found))
    counter_.weigh(thread, heaviest_first_, chooser_.these(heaviest_first_), weighing, found);
  weighing.possible = false;
  if (!context_.settings.consistent && weighing.below > 0)
    counter_.weigh(thread, heaviest_first_, chooser_.allowed(thread, position), weighing, found);
  for (Candidate& candidate : found) candidate.rank += int64_t(2 * mass);
  return found;
}

std::vector<Candidate> Weigher::promising(Thread& thread, Position position, Capacity capacity,
                                          Total below, size_t count, bool possible_only) {
  const Secrets secrets = position.secrets;
  possible_only = game_.has_guesses() && (possible_only || context_.settings.consistent);
  const auto allowed = [&] {
    return possible_only ? chooser_.these(secrets) : chooser_.allowed(thread, position);
  };
  if (secrets.size() <= tuning::kHeaviestRated)
    return least_ranked(thread, secrets, capacity, below, count, secrets,
                        possible_only ? std::function<Selection()>() : allowed);

  std::vector<Secret> heaviest(secrets.begin(), secrets.end());
  std::ranges::sort(heaviest, std::greater(),
                    [&](Secret secret) { return std::pair(game_.weight(secret), mix(secret)); });
  heaviest.resize(tuning::kHeaviestRated);
  std::vector<Question> shortlist;
  for (const Candidate& candidate : least_ranked(thread, heaviest, capacity, kInfinite,
                                                 count + tuning::kShortlisted, heaviest, allowed))
    shortlist.push_back(candidate.question);
  return least_ranked(thread, secrets, capacity, below, count, shortlist,
                      [&] { return chooser_.these(shortlist); });
}

std::vector<Candidate> Weigher::least_ranked(Thread& thread, Secrets secrets, Capacity capacity,
                                             Total below, size_t count, Questions possible,
                                             const std::function<Selection()>& others) {
  const Total mass = game_.mass(secrets);
  Weighing weighing = weighing_for(secrets, capacity, mass);
  weighing.below = int64_t(below - 2 * mass);
  thread.spend(kCallCost + 2 * kScalarCost * weights_.size());
  std::vector<Candidate> found;
  const auto add = [&](bool is_possible, const Selection& selection) {
    weighing.possible = is_possible;
    counter_.weigh(thread, heaviest_first_, selection, weighing, found);
    std::ranges::sort(found, {},
                      [](const Candidate& one) { return std::pair(one.rank, one.question); });
    if (found.size() < count) return;
    found.resize(count);
    weighing.below = found.back().rank;
  };
  if (game_.has_guesses()) add(true, chooser_.these(possible));
  if (others && weighing.below > 0) add(false, others());
  for (Candidate& candidate : found) candidate.rank += int64_t(2 * mass);
  return found;
}

Weighing Weigher::weighing_for(Secrets secrets, Capacity capacity, Total mass) {
  heaviest_first_.assign(secrets.begin(), secrets.end());
  std::ranges::sort(heaviest_first_, [&](Secret a, Secret b) {
    return std::pair(game_.weight(b), a) < std::pair(game_.weight(a), b);
  });
  Weighing weighing{.level_count = 1, .levels = {1, UINT32_MAX}};
  for (int k = 2; context_.use("capacity") && k < 2 + kLevels && capacity.level(k) < secrets.size();
       k++)
    weighing.levels[weighing.level_count++] = uint32_t(capacity.level(k));
  weighing.unit = mass * weighing.level_count / UINT16_MAX + 1;
  weights_.clear();
  rough_.clear();
  for (Secret secret : heaviest_first_) {
    weights_.push_back(game_.weight(secret));
    if (weights_.back() >= weighing.unit)
      rough_.push_back(uint16_t(weights_.back() / weighing.unit));
  }
  weighing.weights = weights_.data();
  weighing.rough = rough_.data();
  weighing.rough_count = rough_.size();
  return weighing;
}

}  // namespace gametree
