// How the parts of a question share what its sum lacks of being refuted.
//
// The nearer a part's lower bound is to its total, the dearer each step, and dearest of all is to
// ask for more than there is. So each part stays some way under its likely total: a large one
// further, since a small one is cheap to search to the end. Any shares are sound.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "memo/memo.hpp"
#include "rules/steady.hpp"

namespace gametree {

class Shares {
 public:
  // Parts are numbered as they are added.
  void add(size_t secrets, const Bounds& bounds, double likely) {
    Part& part = parts_.emplace_back();
    if (bounds.lower >= bounds.upper) return;
    const double log = steady_log(double(secrets));
    part.give = kGive * steady_exp(kGiveGrowth * log);
    const double gap = std::min<double>(likely, bounds.upper) - bounds.lower;
    part.most = std::max(kLeastGap * part.give, gap) - part.give * log;
    all_.most += part.most;
    all_.give += part.give;
  }

  // Leaves out the parts that need give nothing. Returns whether any are left.
  bool settle(double missing) {
    for (bool changed = true; changed && all_.give > kNone;) {
      changed = false;
      const double slack = slack_for(missing);
      for (Part& part : parts_)
        if (part.give > 0 && part.most < slack * part.give) {
          remove(part);
          changed = true;
        }
    }
    return all_.give > kNone;
  }

  // This part's share of what is still missing. The parts that have not had theirs share the rest.
  uint32_t take(size_t number, uint32_t missing) {
    Part& part = parts_[number];
    if (part.give == 0) return 0;
    const double share = part.most - slack_for(missing) * part.give;
    remove(part);
    return uint32_t(std::ceil(std::clamp<double>(share, 0, missing)));
  }

 private:
  // A part's share is `most`, less `give` for each unit of slack.
  struct Part {
    double most = 0, give = 0;
  };
  // A part of k secrets gives kGive * k^kGiveGrowth. Its likely total is at least kLeastGap times
  // that over its lower bound.
  static constexpr double kGive = 0.1, kGiveGrowth = 0.8, kLeastGap = 3;
  static constexpr double kNone = 1e-6;

  double slack_for(double missing) const { return (all_.most - missing) / all_.give; }
  void remove(Part& part) {
    all_.most -= part.most;
    all_.give -= part.give;
    part = {};
  }

  std::vector<Part> parts_;
  Part all_;
};

}  // namespace gametree
