#pragma once

#include "memo/recent.hpp"
#include "splitting/estimates.hpp"
#include "splitting/splitter.hpp"
#include "splitting/surveyor.hpp"

namespace gametree {

// One thread's tools, each with its own scratch space. Their calls may come in any order.
struct Tools {
  explicit Tools(Context& context)
      : scratch(context.game.question_count()),
        splitter(context),
        counter(context),
        chooser(context, counter, scratch),
        surveyor(context, chooser, counter),
        estimates(1.2 / steady_log(std::max(2, context.game.answers() - 1))) {}

  ScratchSet scratch;
  Splitter splitter;
  Counter counter;
  Chooser chooser;
  Surveyor surveyor;
  Estimates estimates;
  Recent recent;
};

}  // namespace gametree
