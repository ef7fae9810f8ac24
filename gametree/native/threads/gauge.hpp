// How far a complete search has come: the mean, over its first questions, of the share of each
// one's refutation that is done. No bound rests on it.
#pragma once

#include <algorithm>
#include <mutex>
#include <numeric>
#include <vector>

namespace gametree {

class Gauge {
 public:
  // Where the work on one first question is noted. Deeper positions have an empty one.
  struct Dial {
    Gauge* gauge = nullptr;
    size_t number = 0;
    double scale = 1;  // A dial for the first step of the work moves only so far.

    Dial start(double share) const { return {gauge, number, scale * share}; }
    void reach(double share) const {
      if (!gauge) return;
      const std::lock_guard lock(gauge->mutex_);
      gauge->shares_[number] = std::clamp(share * scale, gauge->shares_[number], 1.0);
    }
  };

  void reset(size_t questions) {
    const std::lock_guard lock(mutex_);
    shares_.assign(questions, 0);
  }
  double read() const {
    const std::lock_guard lock(mutex_);
    return std::reduce(shares_.begin(), shares_.end()) /
           double(std::max<size_t>(1, shares_.size()));
  }

 private:
  mutable std::mutex mutex_;
  std::vector<double> shares_;
};

}  // namespace gametree
