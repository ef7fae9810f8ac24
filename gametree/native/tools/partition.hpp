#pragma once

#include <memory>
#include <vector>

#include "rules/position.hpp"

namespace gametree {

struct Part : Position {
  int answer;
};

// The secrets that give each answer to a question, largest part first. The winning one is left out.
class Partition {
 public:
  // Where most secrets give one answer, each would wait for the last one's count. So a long set of
  // a table is cut into strands with counters of their own, which are gone through side by side.
  static constexpr size_t kStrands = 4;

  // Room to work in, with a place for each answer.
  struct Scratch {
    explicit Scratch(const Game& game)
        : counters(kStrands * game.answers()), keys(new uint64_t[game.answers() + 1]) {}
    std::vector<uint32_t> counters;  // zero between calls
    std::unique_ptr<uint64_t[]> keys;
  };

  // `answers` has the answer of each secret.
  void assign(const Game& game, Secrets secrets, const uint16_t* answers, Scratch& scratch);
  // For hard mode: gives each part the hints of its row.
  void add_hints(Question question) {
    for (Part& part : parts_) part.hints = {question, part.answer};
  }

  size_t size() const { return parts_.size(); }
  const Part& operator[](size_t i) const { return parts_[i]; }
  auto begin() const { return parts_.begin(); }
  auto end() const { return parts_.end(); }

 private:
  template <size_t kUsed>
  void assign_in_strands(const Game& game, Secrets secrets, const uint16_t* answers,
                         Scratch& scratch);

  std::unique_ptr<Secret[]> secrets_;
  size_t room_ = 0;
  std::vector<Part> parts_;
};

}  // namespace gametree
