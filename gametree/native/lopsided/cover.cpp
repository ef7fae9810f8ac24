#include "lopsided/cover.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>

#include "tuning/work.hpp"

namespace gametree {
namespace {

using Row = Sides::Row;

// The nearest price from 0 to 1 that is a multiple of 2^-20. All sums of such prices are exact.
double as_price(double number) {
  constexpr double kShift = 0x1p32;
  return (std::min(std::max(number, 0.0), 1.0) + kShift) - kShift;
}

// What is left of a cover: to take off all rows but `spare`, with so many `questions` of the sets.
struct Uncovered {
  struct Set {
    Question question;
    uint32_t begin, end;
    double price = 0;  // of its rows
  };
  Sides::Rows rows_of(const Set& set) const { return {&members[set.begin], set.end - set.begin}; }
  ptrdiff_t needed() const { return std::ssize(secrets) - spare; }

  // With only the rows that are not `gone`, and the sets that are kept.
  template <class Keeps>
  Uncovered without(Sides::Rows gone, Keeps keeps) const {
    constexpr Row kGone = UINT32_MAX;
    Uncovered rest{.questions = questions, .spare = spare};
    std::vector<Row> places(secrets.size());
    for (Row row : gone) places[row] = kGone;
    rest.secrets.reserve(secrets.size());
    rest.prices.reserve(secrets.size());
    for (Row row = 0; row < secrets.size(); row++) {
      if (places[row] == kGone) continue;
      places[row] = Row(rest.secrets.size());
      rest.secrets.push_back(secrets[row]);
      rest.prices.push_back(prices[row]);
    }
    rest.sets.reserve(sets.size());
    rest.members.resize(members.size() + 1);
    uint32_t end = 0;
    for (const Set& set : sets) {
      if (!keeps(set)) continue;
      const uint32_t begin = end;
      for (Row row : rows_of(set)) end += (rest.members[end] = places[row]) != kGone;
      if (end > begin) rest.sets.push_back({set.question, begin, end});
    }
    rest.members.resize(end);
    return rest;
  }

  std::vector<uint32_t> degrees() const {
    std::vector<uint32_t> degrees(secrets.size());
    for (const Set& set : sets)
      for (Row row : rows_of(set)) degrees[row]++;
    return degrees;
  }

  int questions, spare;
  std::vector<Secret> secrets;  // by row
  std::vector<double> prices;   // by row
  std::vector<Set> sets;
  std::vector<Row> members;
  // Room to work out a bound.
  std::vector<double> sums;
  std::vector<const Set*> paying;
};

struct CoverBound {
  double questions;
  double least_spared;  // the price of the cheapest row that stays
};

using Dearest = std::array<Row, tuning::kMostLateSpare + 1>;

// In falling order, and kept in `room`.
Sides::Rows dearest_rows(const std::vector<double>& prices, size_t wanted, Dearest& room) {
  size_t count = 0;
  for (Row row = 0; wanted > 0 && row < prices.size(); row++) {
    if (count == wanted && prices[row] <= prices[room[count - 1]]) continue;
    size_t place = count;
    for (; place > 0 && prices[room[place - 1]] < prices[row]; place--)
      room[place] = room[place - 1];
    room[place] = row;
    count = std::min(count + 1, wanted);
  }
  return {room.data(), count};
}

// The bound for the prices as they are. `slopes` gets how it grows with each.
CoverBound cover_bound(Uncovered& left, std::vector<double>& slopes) {
  const std::vector<double>& prices = left.prices;
  std::ranges::fill(slopes, 1);
  CoverBound bound{std::accumulate(prices.begin(), prices.end(), 0.0), INFINITY};
  Dearest dearest;
  for (Row row : dearest_rows(prices, left.spare, dearest)) {
    bound.questions -= bound.least_spared = prices[row];
    slopes[row]--;
  }
  // Without a branch for each set, whose size and price cannot be foreseen.
  std::vector<double>& sums = left.sums;
  sums.resize(left.members.size() + 1);
  double sum = 0;
  for (size_t i = 0; i < left.members.size(); i++) sums[i + 1] = sum += prices[left.members[i]];
  left.paying.resize(left.sets.size() + 1);
  size_t paying = 0;
  for (Uncovered::Set& set : left.sets) {
    set.price = sums[set.end] - sums[set.begin];
    left.paying[paying] = &set;
    paying += set.price > 1;
  }
  for (const Uncovered::Set* set : std::span(left.paying).first(paying)) {
    bound.questions -= set->price - 1;
    for (Row row : left.rows_of(*set)) slopes[row]--;
  }
  return bound;
}

// Leaves the best prices that it finds.
CoverBound raised_cover_bound(Thread& thread, Uncovered& left, int rounds) {
  std::vector<double> slopes(left.prices.size()), course(left.prices.size()), best = left.prices;
  double highest = -INFINITY, earlier = highest, length = 1;
  for (int round = 0, idle = 0; round < rounds; round++) {
    const CoverBound bound = cover_bound(left, slopes);
    thread.spend(kPegCost * (left.members.size() + 3 * best.size()));
    if (bound.questions > left.questions) return bound;
    if (bound.questions > highest) {
      highest = bound.questions;
      best = left.prices;
      idle = 0;
    } else if (++idle % tuning::kCoverPatience == 0) {
      length /= 2;
    }
    if (round % tuning::kCoverPatience == 0 && rounds <= tuning::kCoverRounds) {
      if ((highest - earlier) * tuning::kCoverHope < left.questions - highest) break;
      earlier = highest;
    }
    double norm = 0;
    for (size_t row = 0; row < best.size(); row++) {
      const double free = slopes[row] + tuning::kCoverMomentum * course[row];
      course[row] = std::max(free, left.prices[row] > 0 ? free : 0);  // No price falls under 0.
      norm += course[row] * course[row];
    }
    if (norm == 0) break;
    const double stride =
        length * (left.questions + tuning::kCoverOvershoot - bound.questions) / norm;
    for (size_t row = 0; row < best.size(); row++)
      left.prices[row] = as_price(left.prices[row] + stride * course[row]);
  }
  left.prices = best;
  return cover_bound(left, slopes);
}

class CoverSearch {
 public:
  CoverSearch(Context& context, Secrets secrets)
      : context_(context), start_(context.game.key(secrets)) {}

  // If there is a cover, `found` has its questions. A failure is remembered if it was dear, so that
  // a search that is stopped can go on.
  bool covers(Thread& thread, Uncovered left, int rounds, std::vector<Question>& found) const {
    if (left.needed() <= 0) return true;
    if (left.questions == 0 || left.sets.empty()) return false;
    if (left.questions < tuning::kCoverSharedFrom || !context_.use("memo"))
      return search(thread, std::move(left), rounds, found);
    const Key key = key_of(left);
    if (context_.memo.find(key).lower > Total(left.questions)) return false;
    const uint64_t before = thread.spent();
    const int questions = left.questions;
    if (search(thread, std::move(left), rounds, found)) return true;
    if (const uint64_t work = thread.spent() - before; work >= tuning::kCoverRememberedFrom)
      context_.memo.learn(key, {.lower = Total(questions + 1)}, work);
    return false;
  }

 private:
  using Set = Uncovered::Set;

  // The start decides which parts are main.
  Key key_of(const Uncovered& left) const {
    Key questions;
    for (const Set& set : left.sets) questions += Key::of(set.question);
    Key key = context_.game.key(left.secrets);
    key += start_.salted(left.spare);
    key += questions.salted(topic(Topic::kCover));
    return key.salted(topic(Topic::kCover));
  }

  bool search(Thread& thread, Uncovered left, int rounds, std::vector<Question>& found) const {
    thread.spend(kCallCost + kScalarCost * (left.members.size() + left.secrets.size()));
    const auto size = [](const Set& set) { return set.end - set.begin; };
    const Set largest = std::ranges::max(left.sets, {}, size);
    if (size(largest) >= left.needed()) {
      found.push_back(largest.question);
      return true;
    }
    if (ptrdiff_t{size(largest)} * left.questions < left.needed()) return false;

    // A set that pays less than 1 wastes the difference, and so does a cheap row that stays.
    const CoverBound bound = raised_cover_bound(thread, left, rounds);
    const double room = left.questions - bound.questions;
    if (room < 0) return false;
    std::erase_if(left.sets, [&](const Set& set) { return 1 - set.price > room; });
    const auto may_stay = [&](Row row) { return bound.least_spared - left.prices[row] <= room; };

    const std::vector<uint32_t> degrees = left.degrees();
    const auto choices = [&](Row row) {
      return std::pair(degrees[row] + may_stay(row), -left.prices[row]);
    };
    Row row = 0;
    for (Row other = 1; other < degrees.size(); other++)
      if (choices(other) < choices(row)) row = other;
    const std::vector<Set> holding = sets_holding(left, row);

    // A set that has failed is left out of the later branches.
    std::mutex mutex;
    bool is_covered = false;
    const auto branch = [&](Thread& thread, size_t place) {
      const auto is_untried = [&](const Set& set) {
        const auto end = holding.begin() + place;
        return std::ranges::find(holding.begin(), end, set.question, &Set::question) == end;
      };
      const bool stays = place == holding.size();
      Uncovered rest =
          left.without(stays ? Sides::Rows(&row, 1) : left.rows_of(holding[place]), is_untried);
      (stays ? rest.spare : rest.questions)--;
      std::vector<Question> asked;
      if (!stays) asked.push_back(holding[place].question);
      if (!covers(thread, std::move(rest), tuning::kCoverRounds, asked)) return false;
      const std::lock_guard lock(mutex);
      if (!std::exchange(is_covered, true)) found.insert(found.end(), asked.begin(), asked.end());
      return true;
    };
    thread.until(holding.size() + may_stay(row), left.questions >= tuning::kCoverSharedFrom,
                 branch);
    return is_covered;
  }

  // The dearest first, and without those that lie within another.
  static std::vector<Set> sets_holding(const Uncovered& left, Row row) {
    std::vector<Set> holding, largest;
    for (const Set& set : left.sets)
      if (std::ranges::binary_search(left.rows_of(set), row)) holding.push_back(set);
    std::ranges::stable_sort(holding, std::greater(), [](const Set& set) {
      return std::pair(set.price, set.end - set.begin);
    });
    for (const Set& set : holding) {
      const auto holds_it = [&](const Set& other) {
        return std::ranges::includes(left.rows_of(other), left.rows_of(set));
      };
      if (std::ranges::none_of(largest, holds_it)) largest.push_back(set);
    }
    return largest;
  }

  Context& context_;
  const Key start_;
};

// Each row starts with its share of the largest set that holds it.
Uncovered all_of(const Sides& sides) {
  Uncovered left{.secrets = {sides.secrets.begin(), sides.secrets.end()},
                 .prices = std::vector<double>(sides.secrets.size(), 1)};
  for (const Sides::Split& split : sides.splits) {
    const Sides::Rows rest = sides.rest(split);
    const auto begin = uint32_t(left.members.size());
    left.members.insert(left.members.end(), rest.begin(), rest.end());
    std::sort(left.members.begin() + begin, left.members.end());
    left.sets.push_back({split.question, begin, uint32_t(left.members.size())});
    for (Row row : rest)
      left.prices[row] = std::min(left.prices[row], as_price(1 / double(rest.size())));
  }
  return left;
}

// Leaves out the questions that tell nothing here, and returns whether the others are a cover.
bool still_covers(const Sides& sides, const Uncovered& left, std::vector<Question>& questions) {
  std::erase_if(questions, [&](Question q) { return sides.split_of[q] == Sides::kTellsNothing; });
  std::vector<bool> is_off(sides.secrets.size());
  for (Question question : questions)
    for (Row row : sides.rest(sides.splits[sides.split_of[question]])) is_off[row] = true;
  return std::ssize(questions) <= left.questions &&
         std::ranges::count(is_off, true) >= left.needed();
}

void rank_first(const Sides& sides, Questions cover, std::span<Candidate> candidates) {
  std::vector<bool> is_in_cover(sides.splits.size());
  for (Question question : cover) is_in_cover[sides.split_of[question]] = true;
  const auto [lowest, highest] = std::ranges::minmax(candidates, {}, &Candidate::rank);
  const int64_t lead = highest.rank - lowest.rank + 3;  // A possible secret has a lead of 2.
  for (Candidate& candidate : candidates)
    if (is_in_cover[sides.split_of[candidate.question]]) candidate.rank -= lead;
}

}  // namespace

bool may_be_covered(Context& context, Thread& thread, Secrets secrets, int depth, Capacity capacity,
                    size_t most_spare, std::span<Candidate> candidates) {
  const Sides sides(context.game, thread, secrets);
  const CoverSearch search(context, secrets);
  Uncovered left = all_of(sides);
  std::vector<Question> cover;
  auto& latest_covers = context.tools(thread).latest_covers;
  // If two questions win only two secrets, a cover for the last one alone says no more.
  const int most_last = std::min(depth - 1, int(latest_covers.size()));
  for (int last = capacity[2] == 2 ? 2 : 1; last <= most_last; last++) {
    if (capacity[last] > most_spare || 2 * capacity[last] >= secrets.size()) break;
    left.questions = depth - last;
    left.spare = int(capacity[last]);
    // After a question of a cover, its other questions are one again.
    cover = latest_covers[last - 1];
    if (!still_covers(sides, left, cover)) {
      cover.clear();
      if (!search.covers(thread, left, tuning::kFirstCoverRounds, cover)) return false;
    }
    latest_covers[last - 1] = cover;
  }
  rank_first(sides, cover, candidates);
  return true;
}

}  // namespace gametree
