// The worst case of a lopsided set, by a cover (`cover`).
//
// The codemaker may give each question the answer of its main part; see sides.hpp. The last few
// questions can win only a few secrets, so the ones before must take off all but those. That is a
// set cover, in which the order of the questions does not count. If there is none, the set is lost.
// If there is one, its questions are the first to try.
//
// The search for a cover branches on the secret that the fewest questions take off. It gives up by
// prices: give each secret any price, and let each question pay for its secrets up to 1. A cover
// then has at least as many questions as all prices, less what questions would pay beyond 1, and
// less the dearest secrets that may stay. That is the Lagrangian bound of Beasley's "A Lagrangian
// heuristic for set-covering problems", and subgradient steps raise it.
#pragma once

#include "lopsided/sides.hpp"
#include "techniques/capacity.hpp"

namespace gametree {

// Returns false if the set is lost. Otherwise it gives the cover's candidates the first ranks. It
// tries covers that leave up to `most_spare` secrets.
bool may_be_covered(Context& context, Thread& thread, Secrets secrets, int depth, Capacity capacity,
                    size_t most_spare, std::span<Candidate> candidates);

}  // namespace gametree
