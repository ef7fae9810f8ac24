// How the parts of a question share what its sum lacks of being refuted.
//
// Say that the sum must rise by 10. One part could be asked for all of that, but the nearer a lower
// bound comes to the true total, the dearer each further step is to prove. Dearest of all is to ask
// for more than there is. So each part is asked for a little less than it is likely to have. Where
// the parts together have more than is missing, each is let off some of that: a large one more,
// since a small one is cheap to search to the end. Any shares are sound.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "memo/memo.hpp"
#include "rules/steady.hpp"
#include "techniques/estimates.hpp"
#include "tuning/tuning.hpp"

namespace gametree {

class Shares {
 public:
  // Parts are numbered as they are added. `likely` is an estimate of the total.
  void add(Bulk bulk, const Bounds& bounds, double likely) {
    Part& part = parts_.emplace_back();
    if (bounds.lower >= bounds.upper) return;
    const double log = steady_log(bulk.secrets);
    part.weight = bulk.unit * tuning::kShareWeight * steady_exp(tuning::kShareWeightPower * log);
    const double gap = std::min<double>(likely, bounds.upper) - bounds.lower;
    part.most = std::max(tuning::kLeastGapPerWeight * part.weight, gap) - part.weight * log;
    all_.most += part.most;
    all_.weight += part.weight;
  }

  // Leaves out the parts that are let off all that they have. Returns whether any are left.
  bool settle(double missing) {
    for (bool changed = true; changed && all_.weight > kNone;) {
      changed = false;
      const double let_off = let_off_per_weight(missing);
      for (Part& part : parts_)
        if (part.weight > 0 && part.most < let_off * part.weight) {
          remove(part);
          changed = true;
        }
    }
    return all_.weight > kNone;
  }

  // This part's share of what is still missing. The parts that have not had theirs share the rest.
  Total take(size_t number, Total missing) {
    Part& part = parts_[number];
    if (part.weight == 0 || all_.weight <= kNone) return 0;
    const double share = part.most - let_off_per_weight(double(missing)) * part.weight;
    remove(part);
    return Total(std::ceil(std::clamp(share, 0.0, double(missing))));
  }

 private:
  struct Part {
    double most = 0;    // that its lower bound is likely to rise by at a fair cost
    double weight = 0;  // What the parts have to spare is divided among them by this.
  };
  static constexpr double kNone = 1e-6;  // what rounding leaves of a sum of weights

  double let_off_per_weight(double missing) const { return (all_.most - missing) / all_.weight; }
  void remove(Part& part) {
    all_.most -= part.most;
    all_.weight -= part.weight;
    part = {};
  }

  std::vector<Part> parts_;
  Part all_;
};

}  // namespace gametree
