#pragma once

#include <unordered_map>

#include "memo/recent.hpp"
#include "techniques/estimates.hpp"
#include "tools/likeness.hpp"
#include "tools/splitter.hpp"
#include "tools/surveyor.hpp"
#include "tools/weigher.hpp"

namespace gametree {

// The start of a search is counted again on each turn, and on a long list that is dear.
struct DearestCount {
  Key key;                   // of the position and the largest part that passes
  std::optional<int> depth;  // set where questions are left out that fail only at this one
  uint64_t work = 0;
  std::vector<Candidate> candidates;
};

// One thread's tools, each with its own scratch space. Their calls may come in any order.
struct Tools {
  explicit Tools(Context& context)
      : scratch(context.game.code_count()),
        splitter(context),
        counter(context),
        chooser(context, counter, scratch),
        surveyor(context, chooser, counter),
        weigher(context, chooser, counter),
        likeness(context),
        estimates(tuning::kGuessedSlope / steady_log(std::max(2, context.game.answers() - 1))) {}

  ScratchSet scratch;
  Splitter splitter;
  Counter counter;
  Chooser chooser;
  Surveyor surveyor;
  Weigher weigher;
  Likeness likeness;
  Estimates estimates;
  Recent recent;
  DearestCount dearest_count;

  // What the bounds in lopsided/ pass on from one set to the next.
  std::array<std::vector<Question>, 4> latest_covers;  // by the questions that they leave out
  std::vector<double> questions_by_prices;             // by secret; 0 until it has had a price
  std::unordered_map<Key, std::vector<Total>, Key::Hash> side_totals;
};

}  // namespace gametree
