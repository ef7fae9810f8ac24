// The numbers that trade one kind of work for another. None of them can change a value: they decide
// when a technique is worth its cost, and in which order things are tried. After changing one, time
// both halves of scripts/wide.py, and record scripts/signature.py anew.
#pragma once

#include <cstddef>
#include <cstdint>

namespace gametree::tuning {

// ---- Threads

// Other threads may help with the total of so many secrets. A smaller set is over before one joins.
constexpr size_t kTotalSharedFrom = 40;
// The same for the worst case, which needs both the depth and the secrets.
constexpr int kWorstSharedFromDepth = 4;
constexpr size_t kWorstSharedFrom = 12;
// With fewer questions to go, a static search is over before the memo or a thread could help.
constexpr int kStaticDearFrom = 4;

// ---- Ways to count

// Up to so many questions, counting all of them costs less than picking some.
constexpr size_t kFewQuestions = 1500;
// Past so many bytes, answers in pegs come from a table more slowly than they are computed.
constexpr size_t kLargestTable = size_t{128} << 20;
// A row of the table costs so many times as much to fill as to compute and forget. So a large table
// is filled only once the search has spent as much without it.
constexpr size_t kFillCost = 6;
// From so many secrets, laying a set across the lanes pays for itself in quicker splits.
constexpr size_t kAcrossFrom = 40;
// From so many secrets, finding the orbits costs less than counting for all of their members.
constexpr size_t kOrbitsBeforeCountFrom = 1500;
// Twins are looked for only where a count takes more scorings than this, which is what that costs.
constexpr size_t kTwinsCost = 60000;
// A shorter list of questions takes time to make, and cannot use the table. So it is made only if
// it has at most one question in so many, by the technique that leaves them.
constexpr size_t kFewByTwins = 4;
constexpr size_t kFewByMixtures = 4;
constexpr size_t kFewBesideOrbits = 64;
constexpr size_t kFewBySums = 16;
constexpr size_t kFewByAnagramSums = 16;
constexpr size_t kFewByRareMarks = 4;
constexpr size_t kFewByLostSets = 2;
// A smaller set is counted sooner than the questions are bounded by their rare marks.
constexpr size_t kRareMarksFrom = 30;
// A count is tried before the memo if it has fewer secrets to an answer, and less work, than these.
constexpr size_t kCheapSecretsPerAnswer = 2;
constexpr size_t kCheapWork = 100000;
// With more questions than this, a small set first tries whether one of its secrets tells it apart.
constexpr size_t kSecretsFirstFrom = 2000;
// Where parts must be smaller than this, so few mixtures are left that twins are not worth finding.
constexpr uint32_t kSmallParts = 64;
// A set's own capacity takes one more count. That pays if so many questions pass without it.
constexpr size_t kRecountFrom = 8;
// By mixtures, it pays unless the set is so many times the largest part that a question may leave.
constexpr size_t kRecountWithin = 20;

// ---- The memo

// From so many secrets, a canonical form finds enough in the memo to pay for itself.
constexpr size_t kRelabelFrom = 24;
// With fewer answers than the first, even a small set is dear to search, so the second holds.
constexpr int kFewAnswers = 8;
constexpr size_t kRelabelWithFewAnswersFrom = 8;
// From this size, the memo knows enough of a part to be asked before any other part is searched.
constexpr size_t kRecallFrom = 32;

// ---- The order of questions

// A narrow search looks for different orbits among so many times as many questions as it tries.
constexpr size_t kSortedPerTried = 64;
// With fewer questions and secrets than these, trying all is quicker than finding their orbits.
constexpr size_t kOrbitsFromQuestions = 16;
constexpr size_t kOrbitsFromSecrets = 64;
// A sample's stretch is so many times as long as all before it. More is quicker, and less exact.
constexpr size_t kStretchGrowth = 2;
// Within this depth, questions are quick to try and their order says less. So a narrow search is so
// many times as wide, and only so many questions are sorted.
constexpr int kNearEnd = 3;
constexpr size_t kWiderNearEnd = 4;
constexpr size_t kSortedNearEnd = 32;
// For a total, only so many questions are sorted, unless the set has so many secrets to a part.
constexpr size_t kSortedForTotal = 32;
constexpr size_t kAllSortedFrom = 20;
// Up to this size, a memory-one search tries a set's own secrets before it counts for all others.
constexpr size_t kPossibleFirstUpTo = 24;

// ---- Techniques for the worst case

// A question's largest part has about a third of a group of anagrams. So a group rules out most
// questions if it is so many times what a part may hold.
constexpr double kLargeGroup = 2.25;
// A count for such groups pays if together they have so many secrets beyond that size.
constexpr double kAnagramsBeyond = 3;
// Each further group takes a count, and rules out less.
constexpr size_t kMostGroups = 8;
// Three questions seldom win more anagrams for each peg than the first, and each further question
// multiplies that by the second. The part with most of so large a group is tried first.
constexpr double kCrowded = 3.5;
constexpr double kCrowdedPerQuestion = 3;
// Looking for supersets may take one unit of work for so many that the failed questions have taken.
constexpr int64_t kTriesPerSupersetLook = 16;
// A lost set is grown from no more secrets of a part, since all pairs of them are compared.
constexpr size_t kMostToGrowFrom = 400;
// Where lost sets leave more questions than this, a sample is tried before all are counted.
constexpr size_t kLongCount = 512;

// ---- Techniques for totals

// Where hardly any question is good enough, so many are tried anyway, to save coming back for them.
constexpr uint32_t kSpareQuestions = 10;
// A narrow search goes through a set in full if it has no more secrets than there are answers. With
// marks, and in a rough search, these hold instead.
constexpr int kFewSecretsOfManyAnswers = 16;
constexpr int kFewRoughSecrets = 4;
// A search is rough up to this width, in a game of so many questions. That is quick, but weaker.
constexpr size_t kWidestRough = 2;
constexpr size_t kRoughFrom = 20000;
// With weights, each narrow search is rough in a game of so many questions. It first rates them on
// so many of a set's heaviest secrets, and then so many more than it needs on the whole set.
constexpr size_t kWeightedRoughFrom = 4000, kHeaviestRated = 512, kShortlisted = 64;
// One question nearly tells a set apart if it has at most so many secrets for ten parts.
constexpr int kNearlyApart = 13;
// One count for a whole mixture pays if it has so many questions to try, and all together so many.
constexpr size_t kHitMeritsFromOrders = 6;
constexpr size_t kHitMeritsFromQuestions = 32;
// That count is left out for so many times as many secrets as the set's merit: it would gain
// nothing.
constexpr size_t kLargeForHits = 8;
// In secrets for each part that a question can make: a part under the first gains nothing from that
// count, and one over the second, or over so many secrets, is left to the search.
constexpr double kLeastForHits = 0.8;
constexpr double kMostScreened = 3;
constexpr size_t kLargestScreened = 256;
// With weights, so many possible secrets are rated sooner one by one than laid out in lanes.
constexpr size_t kWeighedOneByOne = 24;
// Until totals are learned, each secret is guessed to need so many times what even splits would.
constexpr double kGuessedSlope = 1.2;
// A part of k secrets has the weight kShareWeight * k^kShareWeightPower; see shares.hpp. Its total
// is taken to be at least the third times that over its lower bound. All three are fitted.
constexpr double kShareWeight = 0.1;
constexpr double kShareWeightPower = 0.8;
constexpr double kLeastGapPerWeight = 3;

// ---- Static play

// The pairs that a search starts with, and that it keeps once it has often run out of them. More
// pairs refute more lists, and make each step slower.
constexpr size_t kFewPairs = 1 << 13;
constexpr size_t kManyPairs = 1 << 17;
// So many open pairs are ranked anew after each question. Of those, so many are tried for a
// packing, and so many order the questions near the end of a list. More prune better, but slower.
constexpr size_t kPairsRanked = 512;
constexpr size_t kPairsPacked = 256;
constexpr size_t kPairsServed = 64;
// Lost twos take time to set up. They are used from this length, with so many times that as budget.
constexpr int kLostTwosFrom = 5;
constexpr uint64_t kBudgetForLostTwos = 4;
// In the local search, a question that was taken out stays out for so many steps. With fewer, it
// goes in circles.
constexpr size_t kResting = 4;
// A pair counts once more for each so many steps that leave it, and all weights are halved after so
// many steps. Heavier weights leave a dead end sooner, and a good list too.
constexpr size_t kTimesPerWeight = 3;
constexpr size_t kWeightsHalvedEvery = 300;

}  // namespace gametree::tuning
