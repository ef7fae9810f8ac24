#include "lopsided/rests.hpp"

#include <algorithm>

namespace gametree {

Rests::Rests(Context& context, Thread& thread, Secrets secrets, Capacity capacity)
    : capacity_(capacity), questions_(1) {
  if (secrets.size() <= 2 || !context.use("rests")) return;
  Tools& tools = context.tools(thread);
  questions_.resize(secrets.size() + 1);
  Filter filter{.largest = uint32_t(secrets.size() - 1)};
  for (const Candidate& one : tools.counter.sizes(thread, secrets, tools.chooser.each({}), filter))
    questions_[secrets.size() - one.largest]++;
  while (questions_.size() > 1 && questions_.back() == 0) questions_.pop_back();
}

Total Rests::least_total(size_t left) const {
  const auto flat = [&](size_t size) { return size > 1 ? capacity_.least_for(size).total : size; };
  // A rest that may come in several parts, or hold the win, is at most one question ahead.
  const bool is_ahead = capacity_.branches > 2 || capacity_.wins;
  const Total by_counting = flat(left);
  Total total = 0;
  for (size_t rest = questions_.size() - 1; rest > 0; rest--)
    for (uint32_t asked = 0; asked < questions_[rest]; asked++) {
      if (2 * rest >= left) return std::max(by_counting, total + flat(left));
      total += left + flat(rest) - is_ahead * rest;
      left -= rest;
    }
  return std::max(by_counting, total + flat(left));
}

}  // namespace gametree
