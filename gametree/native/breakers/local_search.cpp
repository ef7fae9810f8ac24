#include "breakers/local_search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <set>

namespace gametree {
namespace {

Colors random_code(const History& history, Random& random) {
  Colors code(history.p), deck(history.c);
  std::iota(deck.begin(), deck.end(), 0);
  for (int i = 0; i < history.p; i++) {
    if (!history.repeats) std::swap(deck[i], deck[i + random.below(history.c - i)]);
    code[i] = history.repeats ? int(random.below(history.c)) : deck[i];
  }
  return code;
}

// One byte for each of up to kRows rows, so that the compiler turns each step into a few vectors.
template <size_t kRows>
class Walker {
  using PerRow = std::array<uint8_t, kRows>;

 public:
  Walker(const History& history, Random& random)
      : history_(history),
        random_(random),
        at_(history.p * history.c),
        more_than_(history.c * (history.p + 1)) {
    most_.fill(UINT8_MAX);
    for (size_t r = 0; r < history.rows.size(); r++) {
      const Row& row = history.rows[r];
      std::vector<int> count(history.c);
      for (int i = 0; i < history.p; i++) {
        const int color = row.question[i];
        at_[i * history.c + color][r] = 1;
        if (row.white >= 0) more_than_[color * (history.p + 1) + count[color]++][r] = 1;
      }
      want_black_[r] = uint8_t(row.black);
      want_hits_[r] = uint8_t(row.white < 0 ? 0 : row.black + row.white);
      if (!history.counts_blacks() && row.black) most_[r] = 1;
    }
    for (size_t rise = 0; rise < odds_.size(); rise++)
      odds_[rise] = uint32_t(UINT32_MAX * std::exp(-double(rise) / temperature()));
    restart();
  }

  const Colors& code() const { return code_; }
  int cost() const { return cost_; }

  void restart() {
    code_ = random_code(history_, random_);
    used_.assign(history_.c, 0);
    black_ = hits_ = {};
    for (int i = 0; i < history_.p; i++) {
      const PerRow &black = at(i, code_[i]), &hits = more_than(code_[i], used_[code_[i]]++);
      for (size_t r = 0; r < kRows; r++) {
        black_[r] += black[r];
        hits_[r] += hits[r];
      }
    }
    cost_ = cost_of(black_, hits_);
  }

  // Returns whether the code changed.
  bool step() {
    const uint64_t bits = random_.next();
    const auto pick = [&](int shift, int count) {
      return int((bits >> shift & 0xffff) * count >> 16);
    };
    const int i = pick(48, history_.p), old = code_[i];
    PerRow black, hits = hits_;
    if (bits & 1) {
      const int j = pick(32, history_.p), color = code_[j];
      if (color == old) return false;
      const PerRow &a = at(i, color), &b = at(j, old), &x = at(i, old), &y = at(j, color);
      for (size_t r = 0; r < kRows; r++) black[r] = black_[r] + a[r] + b[r] - x[r] - y[r];
      if (!accept(black, hits, uint32_t(bits))) return false;
      std::swap(code_[i], code_[j]);
    } else {
      const int color = pick(32, history_.c);
      if (color == old || (!history_.repeats && used_[color])) return false;
      const PerRow &a = at(i, color), &x = at(i, old);
      const PerRow &gained = more_than(color, used_[color]), &lost = more_than(old, used_[old] - 1);
      for (size_t r = 0; r < kRows; r++) black[r] = black_[r] + a[r] - x[r];
      for (size_t r = 0; r < kRows; r++) hits[r] += gained[r] - lost[r];
      if (!accept(black, hits, uint32_t(bits))) return false;
      code_[i] = color;
      used_[old]--;
      used_[color]++;
    }
    return true;
  }

 private:
  // A step disturbs about 2 / c of the rows, and the walk must be able to afford that.
  double temperature() const {
    return 0.2 + 0.16 * std::sqrt(double(history_.rows.size()) / history_.c);
  }
  const PerRow& at(int peg, int color) const { return at_[peg * history_.c + color]; }
  const PerRow& more_than(int color, int count) const {
    return more_than_[color * (history_.p + 1) + count];
  }

  int cost_of(const PerRow& black, const PerRow& hits) const {
    PerRow told;
    for (size_t r = 0; r < kRows; r++) told[r] = std::min(black[r], most_[r]);
    int cost = 0;
#pragma GCC unroll 1
    for (size_t r = 0; r < kRows; r++) cost += std::abs(told[r] - want_black_[r]);
#pragma GCC unroll 1
    for (size_t r = 0; r < kRows; r++) cost += std::abs(hits[r] - want_hits_[r]);
    return cost;
  }

  bool accept(const PerRow& black, const PerRow& hits, uint32_t chance) {
    const int cost = cost_of(black, hits), rise = cost - cost_;
    if (rise > 0 && (rise >= std::ssize(odds_) || chance >= odds_[rise])) return false;
    black_ = black;
    hits_ = hits;
    cost_ = cost;
    return true;
  }

  const History& history_;
  Random& random_;
  std::vector<PerRow> at_, more_than_;
  PerRow want_black_{}, want_hits_{}, most_, black_, hits_;
  std::array<uint32_t, 16> odds_;
  Colors code_;
  std::vector<int> used_;
  int cost_;
};

template <size_t kRows>
Walk walk_with(const History& history, size_t wanted, uint64_t steps, Random& random) {
  std::set<Colors> asked, fitting;
  for (const Row& row : history.rows) asked.insert(row.question);
  Walker<kRows> walker(history, random);
  Walk result{{}, walker.code()};
  int least = INT32_MAX;
  const uint64_t patience = 200 * history.p * history.c;  // steps to wait for a further code
  for (uint64_t step = 0, end = steps; step < end && fitting.size() < wanted; step++) {
    if ((!walker.step() && step > 0) || (walker.cost() >= least && walker.cost() > 0)) continue;
    if (asked.contains(walker.code())) continue;
    least = walker.cost();
    result.nearest = walker.code();
    if (least > 0 || !fitting.insert(walker.code()).second) continue;
    end = std::min(steps, step + patience);
    // While fitting codes come easily, take each from a fresh start, so that they differ widely.
    if (step < fitting.size() * patience / 16) walker.restart();
  }
  result.fitting.assign(fitting.begin(), fitting.end());
  return result;
}

// The sum of n log n over the parts that a question makes of the secrets: less is better.
double unevenness(const History& history, const Colors& question,
                  const std::vector<Colors>& secrets) {
  const int p = history.p;
  std::vector<int> sizes((p + 1) * (p + 1)), count(history.c), left(history.c);
  for (int color : question) count[color]++;
  for (const Colors& secret : secrets) {
    int black = 0, hits = 0;
    for (int i = 0; i < p; i++) black += question[i] == secret[i];
    if (history.whites()) {
      for (int color : secret) left[color] = count[color];
      for (int color : secret) hits += left[color]-- > 0;
    }
    sizes[history.told(black) * (p + 1) + hits]++;
  }
  double sum = 0;
  for (int size : sizes) sum += size > 1 ? size * std::log2(size) : 0;
  return sum;
}

}  // namespace

Walk walk(const History& history, size_t wanted, uint64_t steps, Random& random) {
  const size_t rows = history.rows.size();
  if (rows > kMostRows) throw std::invalid_argument("too many rows");
  return (rows <= 16   ? walk_with<16>
          : rows <= 32 ? walk_with<32>
          : rows <= 64 ? walk_with<64>
                       : walk_with<kMostRows>)(history, wanted, steps, random);
}

Colors telling_question(const History& history, const std::vector<Colors>& secrets,
                        Random& random) {
  Colors best;
  double least = INFINITY;
  for (const Colors& secret : secrets)
    if (const double value = unevenness(history, secret, secrets); value < least) {
      least = value;
      best = secret;
    }

  // A question that cannot win must make up for that.
  const double to_beat = least - 2 - 0.05 * double(secrets.size());
  Colors question = best;
  for (int step = 0; step < 600 && to_beat > 0; step++) {
    Colors changed = question;
    const int i = random.below(history.p), color = random.below(history.c);
    if (!history.repeats) std::replace(changed.begin(), changed.end(), color, changed[i]);
    changed[i] = color;
    if (const double value = unevenness(history, changed, secrets); value <= least) {
      least = value;
      question = changed;
    }
  }
  return least < to_beat ? question : best;
}

}  // namespace gametree
