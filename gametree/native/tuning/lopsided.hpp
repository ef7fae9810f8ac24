// The numbers of the bounds in lopsided/. As with those in tuning.hpp, none can change a value.
// After changing one, time both halves of scripts/lopsided.py.
#pragma once

#include <cstddef>
#include <cstdint>

namespace gametree::tuning {

// A bound pays for a set of so many secrets, if even its most even question leaves this share of it
// together. They look at each question in turn, and so are left out where there are very many.
struct Lopsided {
  size_t secrets;
  double share;
};
constexpr Lopsided kForCover{12, 0.74}, kForPrices{12, 0.76}, kForRests{8, 0};
constexpr size_t kMostLopsidedQuestions = 4096;

// ---- The cover

// Counting refutes sooner, unless the questions could win this many times the secrets.
constexpr size_t kCoverRoom = 4;
// The most secrets that it leaves for the last questions: at first, and once a question has failed.
constexpr size_t kMostSpare = 2, kMostLateSpare = 4;
// Rounds of prices at the start of its search, and further down. Those end early unless the bound
// would get there within so many more looks, at the pace since the last one.
constexpr int kFirstCoverRounds = 150, kCoverRounds = 40, kCoverPatience = 5;
constexpr double kCoverHope = 3;
// The prices aim at this much more than is needed, and keep this share of their course.
constexpr double kCoverOvershoot = 0.24, kCoverMomentum = 0.75;
// With so many questions to go, threads share its search. A failure of so much work is remembered.
constexpr int kCoverSharedFrom = 8;
constexpr uint64_t kCoverRememberedFrom = 1 << 22;

// ---- The prices of a total

// As for the cover: the most rounds, and the rounds from one look at the pace to the next.
struct PriceEffort {
  int rounds, patience;
};
constexpr PriceEffort kFreshEffort{300, 60}, kHandedEffort{100, 20};
constexpr double kPriceHope = 6, kPriceMomentum = 0.6;
// A round aims to raise the bound by at most this share of the numbers that make it.
constexpr double kMostRise = 1.0 / 60;
// The first round's length, and its factors after a round that raises the bound or does not.
constexpr double kPriceLength = 0.5, kLonger = 1.1, kShorter = 0.98;
// With weights, a side is solved in chunks of so many secrets.
constexpr size_t kWeightedChunk = 5;
// The sides whose totals a thread keeps.
constexpr size_t kMostKeptSides = 2048;

}  // namespace gametree::tuning
