// A set of rows, cut by goal so that a kernel can count what each answer leaves of it.
#pragma once

#include "keys/key_table.hpp"

namespace gametree {

class GoalPieces {
 public:
  GoalPieces(const KeyTable& table, const Kernels& kernels)
      : table_(table), kernels_(kernels), by_goal_(std::ranges::max(table.goals) + 1) {}

  void cut(BitsView set) {
    pieces_.clear();
    lone_.assign(set.begin(), set.end());
    if (by_goal_.size() < table_.rows) cut_by_goal(set);
    for (uint32_t word = 0; word < lone_.size(); word++)
      if (lone_[word]) pieces_.push_back({lone_[word], word, GoalPiece::kLoneGoals});
  }

  size_t size() const { return pieces_.size(); }
  PairCount count(BitsView part) const {
    return kernels_.count_part(pieces_.data(), pieces_.size(), part.data());
  }

 private:
  void cut_by_goal(BitsView set) {
    bits::each(set, [&](KeyTable::Row row) {
      std::vector<GoalPiece>& own = by_goal_[table_.goals[row]];
      if (own.empty()) goals_.push_back(table_.goals[row]);
      if (own.empty() || own.back().word != row / 64) own.push_back({0, row / 64});
      own.back().rows |= BitWord{1} << row % 64;
    });
    std::ranges::fill(lone_, 0);
    for (uint32_t goal : goals_) {
      std::vector<GoalPiece>& own = by_goal_[goal];
      own.back().ends = GoalPiece::kGoal;
      if (own.size() == 1 && (own[0].rows & (own[0].rows - 1)) == 0)
        lone_[own[0].word] |= own[0].rows;
      else pieces_.insert(pieces_.end(), own.begin(), own.end());
      own.clear();
    }
    goals_.clear();
  }

  const KeyTable& table_;
  const Kernels& kernels_;
  std::vector<GoalPiece> pieces_;
  std::vector<std::vector<GoalPiece>> by_goal_;
  std::vector<uint32_t> goals_;
  Bits lone_;  // the rows that have their goal to themselves
};

}  // namespace gametree
