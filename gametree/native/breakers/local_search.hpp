// Numbers that fit all answers, or nearly, on a board too large to list.
//
// A Metropolis walk recolors one peg or swaps two, and prefers codes whose black and total hits are
// close to the answers. The fitting codes that it passes stand in for the set of secrets.
#pragma once

#include "breakers/history.hpp"
#include "breakers/random.hpp"

namespace gametree {

constexpr size_t kMostRows = 128;

struct Walk {
  std::vector<Colors> fitting;  // without doubles
  Colors nearest;               // the best that was not yet asked, if none fits
};

// Walks until it has `wanted` codes or has taken `steps` steps; far fewer once one code fits.
Walk walk(const History& history, size_t wanted, uint64_t steps, Random& random);

// A question that tells much about these secrets: the best of them, and then changed peg by peg for
// as long as that clearly raises the entropy of its answers.
Colors telling_question(const History& history, const std::vector<Colors>& secrets, Random& random);

}  // namespace gametree
