// What the secrets of a side take once they have left the main path; see sides.hpp. Only some of
// them may still be there by then, so this gives a total for each subset.
#pragma once

#include "lopsided/sides.hpp"

namespace gametree {

// With weights: the exact totals of a few secrets, where bit i of the index stands for secret i.
// Without: lower bounds, by the number of secrets. The result lasts until this thread's next call.
const std::vector<Total>& side_totals(Context& context, Thread& thread, Secrets secrets);

}  // namespace gametree
