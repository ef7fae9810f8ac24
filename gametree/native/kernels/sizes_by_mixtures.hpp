// The kernel that lists the questions of promising mixtures whose parts pass a filter.
//
// A question's yield is its merit, plus the secrets of each part up to the filter's first level.
// Its cost is at least the number of secrets less its yield. A part's yield stops growing at the
// level, so bytes can count it for a set of any size, and the few secrets with many hits decide it.
#pragma once

#include "kernels/by_mixtures.hpp"

namespace gametree {
namespace {
namespace mixed {

// From so many secrets, enough counts by hits end early to pay for vectors that are not full.
constexpr size_t kEndsSoonFrom = 48;

inline uint8_t byte_of(int64_t number) { return number < 0 ? 0 : uint8_t(least(number, 255)); }

// What the filter asks of a question's yield. That may rise as questions pass.
class Need {
 public:
  Need(const MixtureScores& scores, const Filter& filter)
      : weighs(filter.most_cost < INT32_MAX),
        level(filter.level_count ? filter.levels[0] : scores.secrets),
        secrets_(scores.secrets),
        filter_(filter),
        at_first_(yield()),
        rise_(weighs && filter.needed_cost < filter.most_cost
                  ? filter.most_cost - filter.needed_cost
                  : 0) {}

  int64_t yield() const { return secrets_ - filter_.most_cost; }
  // A mixture is worth a visit if its promise is over this.
  int bar() const { return int(yield() - at_first_); }

  template <int kPegs>
  Lanes promises(const Hits<kPegs>& hits) const {
    if (at_first_ + rise_ <= 0) return splat(byte_of(rise_ + 1));
    alignas(kLanes) uint8_t bytes[kLanes];
    alignas(kLanes) int16_t over[kLanes];
    store(bytes, hits.most_merit(true));
    for (size_t lane = 0; lane < kLanes; lane++) over[lane] = int16_t(bytes[lane] + 1 - at_first_);
    for (int count = 0; count <= hits.p(); count++) {
      const auto most = int16_t(least(secrets_, room(hits.p(), count, level)));
      store(bytes, hits.sizes[count]);
      for (size_t lane = 0; lane < kLanes; lane++) {
        const int16_t size = bytes[lane] == 255 ? INT16_MAX : bytes[lane];
        over[lane] += size < most ? size : most;
      }
    }
    const auto top = int16_t(rise_ + 1);
    for (size_t lane = 0; lane < kLanes; lane++)
      bytes[lane] = uint8_t(over[lane] < 0 ? 0 : over[lane] < top ? over[lane] : top);
    return load(bytes);
  }

  const bool weighs;
  const size_t level;

 private:
  const int64_t secrets_;
  const Filter& filter_;
  const int64_t at_first_, rise_;
};

// The sizes of the parts of one vector of questions, as they are counted.
class Tally {
 public:
  Tally(const MixtureScores& scores, Filter& filter, Candidate* kept)
      : answers_(scores.answers),
        is_wide_((scores.secrets > 255 && filter.largest >= 255) ||
                 scores.secrets * filter.level_count > 255),
        filter_(filter),
        kept_(kept) {}

  void clear() {
    for (int a = 0; a < answers_; a++) sizes[a] = Lanes{};
    if (is_wide_) wide_.clear(answers_);
  }
  // Adds to the answers from `begin` to `end`. Returns the lanes in which those are not too large.
  uint64_t add(const Lanes* more, int begin, int end) {
    Lanes largest{};
    for (int a = begin; a < end; a++)
      largest = larger(largest, sizes[a] = add_up_to_255(sizes[a], more[a - begin]));
    if (is_wide_) wide_.add(more, begin, end);
    return at_least(splat(byte_of(filter_.largest)), largest);
  }
  // The yield of those answers, up to 255.
  Lanes yield(int begin, int end, size_t level) const {
    Lanes sum = end == answers_ ? sizes[end - 1] : Lanes{};
    for (int a = begin; a < end; a++) {
      sum = add_up_to_255(sum, smaller(sizes[a], splat(1)));
      sum = add_up_to_255(sum, smaller(sizes[a], splat(byte_of(level))));
    }
    return sum;
  }

  // Writes those of the questions from `place` on that are `alive` and pass the filter.
  void keep(size_t place, uint64_t alive) {
    if (!is_wide_) return keep_narrow(place, alive);
    alive &= wide_.at_most(wide_.largest, filter_.largest);
    count += wide_.keep(filter_, answers_, place, alive, kept_ + count);
  }

  Lanes sizes[kMaxMixedAnswers + 8];  // up to 255
  size_t count = 0;

 private:
  void keep_narrow(size_t place, uint64_t alive) {
    Lanes merit = sizes[answers_ - 1], excess{}, largest{}, commonest{};
    for (int a = answers_ - 1; a >= 0; a--) {
      merit += smaller(sizes[a], splat(1));
      largest = larger(largest, sizes[a]);
      commonest = sizes[a] == largest ? splat(uint8_t(a)) : commonest;
      for (int k = 0; k < filter_.level_count; k++)
        excess = add_up_to_255(excess, beyond(sizes[a], filter_.levels[k]));
    }
    for (; alive; alive &= alive - 1) {
      const int lane = __builtin_ctzll(alive), cost = excess[lane] - merit[lane];
      if (!admit(filter_, cost)) continue;
      int64_t rank = 0;
      for (int a = 0; a < answers_; a++) rank += sizes[a][lane] * sizes[a][lane];
      kept_[count++] = {uint32_t(place + lane),         largest[lane],   cost,
                        sizes[answers_ - 1][lane] != 0, commonest[lane], rank};
    }
  }

  const int answers_;
  const bool is_wide_;  // The parts or the cost of a question that passes may not fit a byte.
  Filter& filter_;
  Candidate* const kept_;
  few::Sizes<uint16_t> wide_;
};

// The secrets by their hits with one mixture. That leaves only black pegs to count, and the count
// can end after any number of hits. It pays where a mixture fills a vector with its questions.
template <int kPegs>
class ByHits {
 public:
  ByHits(const MixtureScores& scores, const Need& need, size_t mixture)
      : scores_(scores), need_(need) {
    uint8_t question[kPegs], earlier[kPegs] = {};
    for (int i = 0; i < kPegs; i++) {
      question[i] = scores.pegs[i * scores.stride + scores.starts[mixture]];
      for (int k = 0; k < i; k++) earlier[i] += question[k] == question[i];
    }
    for (size_t first = 0; first < scores.secrets; first += kTile) {
      uint64_t members[kPegs + 1] = {};
      for (size_t done = 0; done < kTile; done += kLanes) {
        Lanes hits{};
        for (int i = 0; i < kPegs; i++) {
          const Lanes has = load(scores.repeats + question[i] * kMaxMixedSecrets + first + done);
          hits = has > earlier[i] ? hits + 1 : hits;
        }
        for (int count = 0; count <= kPegs; count++)
          members[count] |= equal(hits, splat(uint8_t(count))) << done;
      }
      const uint64_t filled = ~uint64_t{0} >> (64 - least(kTile, scores.secrets - first));
      for (int hits = 0; hits <= kPegs; hits++)
        sizes_[hits] += __builtin_popcountll(bits_[hits][first / kTile] = members[hits] & filled);
    }
    for (int hits = 0; hits <= kPegs; hits++) most_ += most_yield(hits);
  }

  // Counts for the questions from `place` on, and returns those of `alive` that may pass. Once
  // there are none, the tally is left unfinished.
  uint64_t count(size_t place, uint64_t alive, Tally& tally) {
    Source source{scores_.colors};
    for (int i = 0; i < kPegs; i++)
      source.pegs[i] = load(scores_.pegs + i * scores_.stride + place);
    tally.clear();
    Lanes yield{};
    int64_t to_come = most_;
    for (int step = 0; step <= kPegs && alive; step++) {
      const int hits = need_.weighs ? kPegs - step : step;  // Large parts have few hits.
      if (sizes_[hits] == 0) continue;
      const int begin = scores_.answer_table[hits], end = begin + hits + 1;
      for (size_t first = 0; first < sizes_[hits]; first += few::kChunk) {
        const size_t length = least(few::kChunk, sizes_[hits] - first);
        Lanes more[9];
        source.members = hits ? members(hits) + first : nullptr;
        switch ((hits + 1) / 2) {
          case 0: count_numbers<0>(source, length, more); break;
          case 1: count_numbers<1>(source, length, more); break;
          case 2: count_numbers<2>(source, length, more); break;
          case 3: count_numbers<3>(source, length, more); break;
          default: count_numbers<4>(source, length, more);
        }
        alive &= tally.add(more, begin, end);
      }
      if (!need_.weighs) continue;
      yield = add_up_to_255(yield, tally.yield(begin, end, need_.level));
      to_come -= most_yield(hits);
      alive &= at_least(yield, splat(byte_of(need_.yield() - to_come)));
    }
    return alive;
  }

 private:
  struct Source {
    const uint32_t* colors;
    const uint16_t* members;
    Lanes pegs[kPegs];

    Lanes operator[](size_t i) const {
      const uint32_t* const secret = colors + members[i];
      Lanes blacks{};
      for (int k = 0; k < kPegs; k++)
        blacks = pegs[k] == Lanes(Words{} + secret[k]) ? blacks + 1 : blacks;
      return blacks;
    }
  };

  int64_t most_yield(int hits) const {
    const size_t size = sizes_[hits];
    return least(size, room(kPegs, hits, need_.level)) + least(size, answers_with(kPegs, hits)) +
           (hits == kPegs && size > 0);
  }

  // Where the colors of each secret with so many hits start.
  const uint16_t* members(int hits) {
    uint16_t* next = members_[hits];
    for (size_t first = 0; !listed_[hits] && first < scores_.secrets; first += kTile)
      for (uint64_t at = bits_[hits][first / kTile]; at; at &= at - 1)
        *next++ = uint16_t((first + __builtin_ctzll(at)) * kPegs);
    listed_[hits] = true;
    return members_[hits];
  }

  const MixtureScores& scores_;
  const Need& need_;
  int64_t most_ = 0;
  bool listed_[kPegs + 1] = {};
  size_t sizes_[kPegs + 1] = {};
  uint64_t bits_[kPegs + 1][kMaxMixedSecrets / kTile];
  uint16_t members_[kPegs + 1][kMaxMixedSecrets];
};

inline void count_repeats(const MixtureScores& scores) {
  for (int color = 0; color < scores.c; color++)
    memset(scores.repeats + color * kMaxMixedSecrets, 0, scores.secrets);
  for (size_t i = 0; i < scores.secrets; i++) {
    const uint8_t* const pegs = scores.pegs_of + 16 * size_t{scores.codes[i]};
    for (int peg = 0; peg < scores.p; peg++) scores.repeats[pegs[peg] * kMaxMixedSecrets + i]++;
  }
}

template <int kPegs>
void count_by_hits(const MixtureScores& scores, const Lanes* promises, const Need& need,
                   Tally& tally) {
  bool has_repeats = false;
  visit_mixtures(
      scores, promises, [&] { return need.bar(); },
      [&](size_t mixture) {
        if (!has_repeats) count_repeats(scores);
        has_repeats = true;
        ByHits<kPegs> by_hits(scores, need, mixture);
        for (size_t done = 0; done < scores.counts[mixture]; done += kLanes) {
          const size_t place = scores.starts[mixture] + done;
          const uint64_t all = ~uint64_t{0} >> (64 - least(kLanes, scores.counts[mixture] - done));
          if (const uint64_t alive = by_hits.count(place, all, tally)) tally.keep(place, alive);
        }
      });
}

// For the vector of questions from `place` on, which may be of several mixtures.
template <int kPegs>
void count_vector(const MixtureScores& scores, size_t place, const Need& need, uint8_t limit,
                  Tally& tally) {
  const Source<kPegs> source(scores, place);
  uint64_t alive = scores.filled[place / kTile] >> place % kTile & ~uint64_t{0} >> (64 - kLanes);
  Lanes given[few::kChunk], more[kMaxMixedAnswers + 8];
  for (size_t first = 0; first < scores.secrets; first += few::kChunk) {
    const size_t length = least(few::kChunk, scores.secrets - first);
    for (size_t i = 0; i < length; i++) given[i] = source[first + i];
    alive = few::count_chunk(given, length, scores.answers, limit, alive, more);
    if (!alive) return;
    if (first == 0) tally.clear();
    alive &= tally.add(more, 0, scores.answers);
  }
  if (need.weighs)
    alive &= at_least(tally.yield(0, scores.answers, need.level), splat(byte_of(need.yield())));
  if (alive) tally.keep(place, alive);
}

template <int kPegs>
size_t count_sizes_for(const MixtureScores& scores, Filter& filter, Candidate* kept) {
  const Need need(scores, filter);
  Lanes promises[kMaxMixtures / kLanes];
  find_promises<kPegs>(scores, promises, [&](const Hits<kPegs>& hits) {
    return hits.fits(filter.largest) & need.promises(hits);
  });

  Tally tally(scores, filter, kept);
  if constexpr (kPegs >= 5) {
    const bool may_end_soon = need.weighs && scores.secrets >= kEndsSoonFrom;
    if (scores.stride >= (may_end_soon ? kTile / 4 : kTile) * scores.mixtures) {
      count_by_hits<kPegs>(scores, promises, need, tally);
      return tally.count;
    }
  }
  visit_promising(
      scores, promises, [&] { return need.bar(); },
      [&](size_t place) {
        count_vector<kPegs>(scores, place, need, byte_of(filter.largest), tally);
      });
  return tally.count;
}

size_t count_sizes(const MixtureScores& scores, Filter& filter, Candidate* kept) {
  return for_pegs(scores.p,
                  [&]<int kPegs>() { return count_sizes_for<kPegs>(scores, filter, kept); });
}

}  // namespace mixed
}  // namespace
}  // namespace gametree
