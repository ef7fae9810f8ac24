#include "proving/prover.hpp"

#include <numeric>
#include <stdexcept>

namespace gametree {
namespace {

constexpr size_t kBatch = 1024, kBytesAtOnce = 1 << 16;
constexpr size_t kMostKept = 1 << 24;  // secrets in the sets that are not made anew
constexpr size_t kMostClaims = 1 << 26, kMostProofBytes = 1 << 25;  // the format's limits

}  // namespace

Prover::Prover(Context& context, Position start, int depth, uint32_t bound,
               std::optional<Question> first)
    : context_(context),
      game_(context.game),
      hints_(start.hints),
      first_(first),
      claims_{{0, 0, 0, depth, bound, 0}},
      due_{0},
      kept_{{start.secrets.begin(), start.secrets.end()}} {}

std::string Prover::more(Thread& thread) {
  while (bytes_.size() < kBytesAtOnce && !(due_.empty() && waiting_.empty())) {
    if (due_.empty()) {
      const std::vector<uint32_t> numbers =
          std::move(waiting_.extract(waiting_.begin()).mapped().numbers);
      due_.assign(numbers.rbegin(), numbers.rend());
    }
    const size_t count = std::min(kBatch, due_.size());
    std::vector<std::vector<Secret>> sets(count);
    std::vector<Demands> demands(count);
    thread.until(count, true, [&](Thread& thread, size_t i) {
      const uint32_t number = due_[due_.size() - 1 - i];
      const Claim& claim = claims_[number];
      const Hints hints =
          number == 0 || !context_.settings.hard ? hints_ : Hints{claim.question, claim.answer};
      sets[i] = secrets_of(number);
      demands[i] = demands_of(context_, thread, {sets[i], hints}, claim.depth, claim.bound,
                              number == 0 ? first_ : std::nullopt);
      return false;
    });
    for (size_t i = 0; i < count; i++, due_.pop_back()) {
      write(due_.back(), demands[i]);
      if (demands[i].parts.empty() || (kept_secrets_ += sets[i].size()) > kMostKept) continue;
      claims_[due_.back()].kept = uint32_t(kept_.size());
      kept_.push_back(std::move(sets[i]));
    }
  }
  return std::exchange(bytes_, {});
}

std::vector<Secret> Prover::secrets_of(uint32_t number) const {
  const Claim& claim = claims_[number];
  if (claim.kept != kNotKept) return kept_[claim.kept];
  const std::vector<Secret> around = secrets_of(claim.parent);
  std::vector<uint16_t> answers(around.size());
  game_.answer_each(claim.question, around, answers.data());
  std::vector<Secret> secrets;
  for (size_t i = 0; i < around.size(); i++)
    if (answers[i] == claim.answer) secrets.push_back(around[i]);
  return secrets;
}

void Prover::write(uint32_t number, const Demands& demands) {
  // The file also numbers the answers with too few hits to occur.
  const int unused = game_.whites() ? game_.p * (game_.p + 3) / 2 - game_.win() : 0;
  const size_t begin = bytes_.size();
  write_number(number);
  write_number(demands.symmetries.size());
  for (const Relabeling& symmetry : demands.symmetries) write_relabeling(symmetry);
  write_number(demands.merges.size());
  for (const auto& [cell, color] : demands.merges) {
    write_number(cell);
    write_number(color);
  }
  write_number(demands.parts.size());
  Question last = 0;
  for (const Demand& demand : demands.parts) {
    write_number(demand.question - std::exchange(last, demand.question));
    write_number(demand.answer + unused);
    write_number(demand.bound < kInfinite ? demand.bound : 0);
    write_link(number, demand);
  }
  if (claims_.size() > kMostClaims || bytes_.size() - begin > kMostProofBytes)
    throw std::overflow_error("the certificate would be past the limits of its format");
}

void Prover::write_link(uint32_t number, const Demand& demand) {
  const int depth = one_less(claims_[number].depth);
  Waiting& waiting = waiting_[demand.secrets];
  const auto [entry, is_new] =
      waiting.places.try_emplace(demand.key.salted(depth), waiting.numbers.size());
  if (is_new) {
    waiting.numbers.push_back(uint32_t(claims_.size()));
    waiting.forms += demand.form;
    claims_.push_back({number, demand.question, demand.answer, depth, demand.bound});
    return write_number(0);
  }
  const uint32_t other = waiting.numbers[entry->second];
  claims_[other].bound = std::max(claims_[other].bound, demand.bound);
  const size_t length = demand.form.size();
  const std::string_view form =
      std::string_view(waiting.forms).substr(entry->second * length, length);
  write_number(2 * uint64_t{other} + (form == demand.form ? 1 : 2));
  if (form != demand.form)
    write_relabeling(unpacked(form).then(game_, unpacked(demand.form).inverse(game_)));
}

Relabeling Prover::unpacked(std::string_view form) const {
  Relabeling relabeling;
  std::copy_n(form.begin(), game_.p, relabeling.peg.begin());
  std::copy(form.begin() + game_.p, form.end(), relabeling.color.begin());
  return relabeling;
}

// As the swaps that lead there from no change, seven to a number.
void Prover::write_relabeling(const Relabeling& relabeling) {
  const auto write_permutation = [&](const uint8_t* targets, int size) {
    std::array<uint8_t, kMaxColors> places;
    std::iota(places.begin(), places.begin() + size, 0);
    uint64_t digits = 0, weight = 1;
    for (int i = 0; i + 1 < size; i++) {
      const auto found = std::find(places.begin() + i, places.begin() + size, targets[i]);
      digits += weight * (found - places.begin() - i);
      weight *= size - i;
      std::swap(places[i], *found);
      if (i % 7 < 6 && i + 2 < size) continue;
      write_number(std::exchange(digits, 0));
      weight = 1;
    }
  };
  write_permutation(relabeling.peg.data(), game_.p);
  for (int k = 0; k < game_.palettes(); k++)
    write_permutation(&relabeling.color[k * game_.c], game_.c);
}

void Prover::write_number(uint64_t value) {
  for (; value >= 128; value >>= 7) bytes_ += char(value | 128);
  bytes_ += char(value);
}

}  // namespace gametree
