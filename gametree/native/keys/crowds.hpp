// Counting, for a key. A crowd is a set of rows that are all surely apart from each other, so each
// needs an end of its own. A strategy has no more ends than the largest product, over its paths, of
// the numbers of answers to their questions. A larger crowd is lost.
#pragma once

#include "keys/lost_rows.hpp"

namespace gametree {

class Crowds {
 public:
  explicit Crowds(const KeyTable& table)
      : table_(table),
        goals_(std::ranges::max(table.goals) + 1),
        least_cost_(goals_ + 1, kInfinite),
        most_ends_{1} {
    std::vector<size_t> answers;
    least_cost_[0] = least_cost_[1] = 0;
    for (Question question = 0; question < table.questions; question++) {
      const size_t ways = answers.emplace_back(table.answers(question));
      for (size_t ends = goals_; ends > 1; ends--)
        least_cost_[ends] = std::min(least_cost_[ends],
                                     table.costs[question] + least_cost_[(ends + ways - 1) / ways]);
    }
    std::ranges::sort(answers, std::greater());
    for (size_t ways : answers) most_ends_.push_back(std::min(goals_, most_ends_.back() * ways));
  }

  // Whether the set has too large a crowd, which is then `lost`. `rest` is room to work in.
  bool refute(BitsView set, Allowance allowance, LostRows& lost, Bits& rest) const {
    const size_t room = std::min<size_t>(
        std::ranges::upper_bound(least_cost_, allowance.cost) - least_cost_.begin() - 1,
        most_ends_[std::min<size_t>(allowance.questions, table_.questions)]);
    if (room >= goals_) return false;
    rest.assign(set.begin(), set.end());
    lost.clear();
    for (size_t size = 0; size <= room; size++) {
      const KeyTable::Row row = bits::first(rest);
      if (row == bits::kNone) return false;
      lost.add(table_, row);
      bits::keep(rest, table_.apart_from(row));
    }
    return true;
  }

 private:
  const KeyTable& table_;
  const size_t goals_;
  std::vector<Total> least_cost_;  // of a path, by the number of ends
  std::vector<size_t> most_ends_;  // by the number of questions
};

}  // namespace gametree
