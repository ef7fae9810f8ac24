// The kernels that look only at the questions of promising mixtures; see splitting/mixtures.hpp.
#pragma once

#include "kernels/few_answers.hpp"

namespace gametree {
namespace {
namespace mixed {

using Words = uint32_t __attribute__((vector_size(kLanes)));

inline void spread_colors(const MixtureScores& scores) {
  const size_t p = scores.p, count = scores.secrets;
  const uint32_t* const codes = scores.codes;
  const uint8_t* const pegs_of = scores.pegs_of;
  uint32_t* const colors = scores.colors;
  if (!kShuffles || 4 * p > kLanes) {
    for (size_t i = 0; i < count; i++)
      for (size_t peg = 0; peg < p; peg++)
        colors[i * p + peg] = pegs_of[16 * size_t{codes[i]} + peg] * 0x01010101u;
    return;
  }
  Lanes fourfold;
  for (size_t lane = 0; lane < kLanes; lane++) fourfold[lane] = uint8_t(lane / 4);
  for (size_t i = 0; i < count; i++) {
    const Lanes spread = look_up(table16(pegs_of + 16 * size_t{codes[i]}), fourfold);
    memcpy(colors + i * p, &spread, kLanes);
  }
}

// The answers of one vector of questions. kPegs is their length, or 0 for any.
template <int kPegs>
class Source {
 public:
  Source(const MixtureScores& scores, size_t place)
      : scores_(scores),
        first_(scores.first_mixtures[place / kTile]),
        offsets_(load(scores.offsets + place)),
        table_(table16(scores.answer_table)) {
    for (int i = 0; i < p(); i++) pegs_[i] = load(scores.pegs + i * scores.stride + place);
  }

  Lanes operator[](size_t secret) const {
    Lanes answers = look_up(table_, look_up(table16(scores_.hits[secret] + first_), offsets_));
    for (int i = 0; i < p(); i++) {
      const auto color = Lanes(Words{} + scores_.colors[secret * p() + i]);
      answers = pegs_[i] == color ? answers + 1 : answers;
    }
    return answers;
  }

 private:
  int p() const { return kPegs ? kPegs : scores_.p; }

  const MixtureScores& scores_;
  const size_t first_;
  const Lanes offsets_, table_;
  Lanes pegs_[kPegs ? kPegs : kMaxPegs];
};

template <int kPegs>
Lanes merits(const MixtureScores& scores, size_t place, bool count_win_twice) {
  constexpr int kBytes = ((kPegs + 1) * (kPegs + 2) / 2 + 7) / 8;
  const Source<kPegs> source(scores, place);
  const int bytes = (scores.answers + 7) / 8;
  Lanes seen[kPegs ? kBytes : kMaxMixedAnswers / 8 + 4] = {}, parts{}, last{};
  if constexpr (kPegs > 0) few::mark_answers<kBytes, kBytes <= 2>(source, scores.secrets, 0, seen);
  else
    for (int byte = 0; byte < bytes; byte += 4)
      few::mark_answers<4, false>(source, scores.secrets, uint8_t(8 * byte), seen + byte);
  for (int byte = 0; byte < (kPegs ? kBytes : bytes); byte++) {
    parts += count_bits(seen[byte]);
    if (byte == bytes - 1) last = seen[byte];
  }
  const Lanes wins = last & splat(uint8_t(1 << (scores.answers - 1) % 8));
  return parts + smaller(wins, splat(count_win_twice));
}

// For a vector of mixtures, how many secrets have each number of hits, up to 255.
template <int kPegs>
struct Hits {
  static constexpr int kPairs = kPegs ? kPegs / 2 + 1 : 6;

  Hits(const MixtureScores& scores, size_t mixture) : p(kPegs ? kPegs : scores.p) {
    if (scores.kind_count) count_kinds(scores, mixture);
    else count_secrets(scores, mixture);
  }

  void count_kinds(const MixtureScores& scores, size_t mixture) {
    Lanes sums[2 * kPairs] = {};
    for (size_t i = 0; i < scores.kind_count; i++) {
      const Lanes given = load(scores.kinds[i].hits + mixture);
      const auto count = Lanes(Words{} + scores.kinds[i].count);
#pragma GCC unroll 8
      for (int hits = 0; hits <= (kPegs ? kPegs : p); hits++)
        sums[hits] = given == uint8_t(hits) ? add_up_to_255(sums[hits], count) : sums[hits];
    }
    for (int hits = 0; hits < 2 * kPairs; hits++) sizes[hits] = sums[hits];
  }

  void count_secrets(const MixtureScores& scores, size_t mixture) {
    struct {
      const uint8_t* const* rows;
      size_t mixture;
      Lanes operator[](size_t secret) const { return load(rows[secret] + mixture); }
    } source{scores.hits, mixture};
    few::count_answers<kPairs, true>(source, least(few::kChunk, scores.secrets), 0, sizes);
    for (size_t first = few::kChunk; first < scores.secrets; first += few::kChunk) {
      Lanes more[2 * kPairs];
      source.rows += few::kChunk;
      few::count_answers<kPairs, true>(source, least(few::kChunk, scores.secrets - first), 0, more);
      for (int hits = 0; hits <= p; hits++) sizes[hits] = add_up_to_255(sizes[hits], more[hits]);
    }
  }

  // How many answers have so many hits.
  size_t answers(int hits) const { return hits + (hits < p); }

  Lanes most_merit(bool count_win_twice) const {
    Lanes most = smaller(sizes[p], splat(count_win_twice));
    for (int hits = 0; hits <= p; hits++)
      most += smaller(sizes[hits], splat(uint8_t(answers(hits))));
    return most;
  }
  // The least that the parts exceed a level by, all together.
  Lanes least_excess(size_t level) const {
    Lanes excess = beyond(sizes[p], (p - 1) * level + 1);
    for (int hits = 0; hits < p; hits++)
      excess = add_up_to_255(excess, beyond(sizes[hits], answers(hits) * level));
    return excess;
  }

  const int p;
  Lanes sizes[2 * kPairs];
};

// Calls visit(mixture) for each whose promise is over bar(), which may rise meanwhile. The most
// promising come first, so that it rises soon.
template <class Bar, class Visit>
void visit_mixtures(const MixtureScores& scores, const Lanes* promises, Bar bar, Visit visit) {
  const size_t vectors = (scores.mixtures + kLanes - 1) / kLanes;
  Lanes highest{};
  for (size_t v = 0; v < vectors; v++) highest = larger(highest, promises[v]);
  int level = largest_lane(highest);
  if (level > bar()) spread_colors(scores);
  for (; level > bar(); level--)
    for (size_t v = 0; v < vectors; v++)
      for (uint64_t at = equal(promises[v], splat(uint8_t(level))); at; at &= at - 1) {
        const size_t mixture = v * kLanes + __builtin_ctzll(at);
        if (level <= bar()) return;
        if (mixture < scores.mixtures) visit(mixture);
      }
}

// The same for visit(place), once for each vector of questions with such a mixture.
template <class Bar, class Visit>
void visit_promising(const MixtureScores& scores, const Lanes* promises, Bar bar, Visit visit) {
  visit_mixtures(scores, promises, bar, [&](size_t mixture) {
    const int promise = promises[mixture / kLanes][mixture % kLanes];
    for (size_t place = scores.starts[mixture] / kLanes * kLanes;
         place < scores.starts[mixture + 1] && promise > bar(); place += kLanes)
      if (scores.visited[place / kLanes] != scores.visit) {
        scores.visited[place / kLanes] = scores.visit;
        visit(place);
      }
  });
}

// The secrets in the order of their hits with one mixture. That leaves only black pegs to count,
// which pays where a mixture has several vectors of questions.
template <int kPegs>
class ByHits {
 public:
  ByHits(const MixtureScores& scores, size_t mixture) : scores_(scores) {
    for (size_t i = 0; i < scores.secrets; i++) {
      const int hits = scores.hits[i][mixture];
      members_[hits][counts_[hits]++] = uint16_t(i * kPegs);
    }
  }

  // As few::count_chunk, for the questions from `place` on.
  uint64_t count(size_t place, uint8_t limit, uint64_t alive, Lanes* sizes) const {
    Source source{scores_.colors};
    for (int i = 0; i < kPegs; i++)
      source.pegs[i] = load(scores_.pegs + i * scores_.stride + place);
    for (int hits = 0; hits <= kPegs && alive; hits++) {
      Lanes* const of_hits = sizes + scores_.answer_table[hits];
      for (int blacks = 0; blacks <= hits; blacks++) of_hits[blacks] = Lanes{};
      for (size_t first = 0; first < counts_[hits]; first += few::kChunk) {
        const size_t length = least(few::kChunk, counts_[hits] - first);
        Lanes more[8];
        source.members = members_[hits] + first;
        if (hits < 4) few::count_answers<2, true>(source, length, 0, more);
        else if (hits < 6) few::count_answers<3, true>(source, length, 0, more);
        else few::count_answers<4, true>(source, length, 0, more);
        for (int blacks = 0; blacks <= hits; blacks++) {
          of_hits[blacks] = add_up_to_255(of_hits[blacks], more[blacks]);
          alive &= at_least(splat(limit), of_hits[blacks]);
        }
      }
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

  const MixtureScores& scores_;
  uint16_t counts_[kPegs + 1] = {}, members_[kPegs + 1][kMaxMixedSecrets];
};

template <int kPegs>
void best_merit_for(const MixtureScores& scores, Best& best) {
  Lanes promises[kMaxMixtures / kLanes];
  for (size_t first = 0; first < scores.mixtures; first += kLanes)
    promises[first / kLanes] = Hits<kPegs>(scores, first).most_merit(best.count_win_twice);
  visit_promising(
      scores, promises, [&] { return best.merit >= best.enough ? 255 : best.merit; },
      [&](size_t place) {
        improve(best, merits<kPegs>(scores, place, best.count_win_twice), place);
      });
}

// A cost in a byte: kNoCost - cost, or 1 where that is less. That understates no promise.
constexpr int kNoCost = 254 - kMaxMixedAnswers;
inline Lanes promise(Lanes merit, Lanes excess) {
  return larger(merit + uint8_t(kNoCost - 1), excess) - excess + 1;
}

template <int kPegs>
size_t count_sizes_for(const MixtureScores& scores, Filter& filter, Candidate* kept) {
  const bool weighs = filter.most_cost < INT32_MAX;
  Lanes promises[kMaxMixtures / kLanes];
  for (size_t first = 0; first < scores.mixtures; first += kLanes) {
    const Hits<kPegs> hits(scores, first);
    const Lanes excess = filter.level_count ? hits.least_excess(filter.levels[0]) : Lanes{};
    const Lanes fits = Lanes(hits.least_excess(filter.largest) == 0);
    promises[first / kLanes] = fits & (weighs ? promise(hits.most_merit(true), excess) : splat(1));
  }

  const int answers = scores.answers;
  const auto bar = [&] {
    return filter.most_cost >= kNoCost - 1 ? 0 : int(least(kNoCost - 1 - filter.most_cost, 255));
  };
  const auto limit = uint8_t(least(filter.largest, 255));
  size_t count = 0;
  Lanes sizes[kMaxMixedAnswers + 8];
  const auto keep = [&](size_t place, uint64_t alive) {
    Lanes merit = sizes[answers - 1], excess{}, largest{};
    for (int a = 0; a < answers; a++) {
      merit += smaller(sizes[a], splat(1));
      largest = larger(largest, sizes[a]);
      for (int k = 0; k < filter.level_count; k++)
        excess = add_up_to_255(excess, beyond(sizes[a], filter.levels[k]));
    }
    alive &=
        at_least(splat(limit), largest) & ~at_least(splat(uint8_t(bar())), promise(merit, excess));
    for (; alive; alive &= alive - 1) {
      const int lane = __builtin_ctzll(alive), cost = excess[lane] - merit[lane];
      if (!admit(filter, cost)) continue;
      int64_t rank = 0;
      uint8_t commonest = 0;
      while (sizes[commonest][lane] != largest[lane]) commonest++;
      for (int a = 0; a < answers; a++) rank += sizes[a][lane] * sizes[a][lane];
      kept[count++] = {uint32_t(place + lane),        largest[lane], cost,
                       sizes[answers - 1][lane] != 0, commonest,     rank};
    }
  };
  if constexpr (kPegs >= 5) {
    if (scores.stride >= kTile * scores.mixtures) {
      visit_mixtures(scores, promises, bar, [&](size_t mixture) {
        const ByHits<kPegs> by_hits(scores, mixture);
        for (size_t done = 0; done < scores.counts[mixture]; done += kLanes) {
          const size_t place = scores.starts[mixture] + done;
          const uint64_t all = ~uint64_t{0} >> (64 - least(kLanes, scores.counts[mixture] - done));
          if (const uint64_t alive = by_hits.count(place, limit, all, sizes)) keep(place, alive);
        }
      });
      return count;
    }
  }
  visit_promising(scores, promises, bar, [&](size_t place) {
    const Source<kPegs> source(scores, place);
    uint64_t alive = scores.filled[place / kTile] >> place % kTile & ~uint64_t{0} >> (64 - kLanes);
    Lanes given[few::kChunk], more[kMaxMixedAnswers + 8];
    for (size_t first = 0; first < scores.secrets && alive; first += few::kChunk) {
      const size_t length = least(few::kChunk, scores.secrets - first);
      for (size_t i = 0; i < length; i++) given[i] = source[first + i];
      alive = few::count_chunk(given, length, answers, limit, alive, first ? more : sizes);
      for (int a = 0; a < answers && first && alive; a++)
        sizes[a] = add_up_to_255(sizes[a], more[a]);
    }
    if (alive) keep(place, alive);
  });
  return count;
}

// Calls the function with the number of pegs as a constant, or with 0.
template <class Function>
auto for_pegs(int p, Function function) {
  switch (p) {
    case 3: return function.template operator()<3>();
    case 4: return function.template operator()<4>();
    case 5: return function.template operator()<5>();
    case 6: return function.template operator()<6>();
    case 7: return function.template operator()<7>();
    default: return function.template operator()<0>();
  }
}

void best_merit(const MixtureScores& scores, Best& best) {
  for_pegs(scores.p, [&]<int kPegs>() { best_merit_for<kPegs>(scores, best); });
}

// The secrets with at most so many hits, up to 255.
inline Lanes with_few_hits(const MixtureScores& scores, size_t mixture, uint8_t most) {
  Lanes sum{};
#pragma GCC unroll 4
  for (size_t i = 0; i < scores.kind_count; i++) {
    const auto count = Lanes(Words{} + scores.kinds[i].count);
    sum = add_up_to_255(sum, load(scores.kinds[i].hits + mixture) <= most ? count : Lanes{});
  }
  return sum;
}

bool some_fits(const MixtureScores& scores, uint32_t largest) {
  // Most mixtures already give too many secrets few hits, which takes one count and not several.
  const auto room = [&](size_t hits) { return (hits + 1) * (hits + 2) / 2 * largest; };
  uint8_t few = 0;
  while (room(few + 1) < least(255, scores.secrets * 2 / 3)) few++;
  return for_pegs(scores.p, [&]<int kPegs>() {
    for (size_t first = 0; first < scores.mixtures; first += kLanes)
      if (equal(beyond(with_few_hits(scores, first, few), room(few)), Lanes{}) &&
          equal(Hits<kPegs>(scores, first).least_excess(largest), Lanes{}))
        return true;
    return false;
  });
}

size_t count_sizes(const MixtureScores& scores, Filter& filter, Candidate* kept) {
  return for_pegs(scores.p,
                  [&]<int kPegs>() { return count_sizes_for<kPegs>(scores, filter, kept); });
}

}  // namespace mixed
}  // namespace
}  // namespace gametree
