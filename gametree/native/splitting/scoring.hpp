// The two ways to hand answers to the kernels: computed as they go, or from a table.
#pragma once

#include <atomic>
#include <mutex>

#include "memo/pages.hpp"
#include "splitting/question_list.hpp"

namespace gametree {

// Describes secrets by their features. What it returns is valid until the next call.
class DirectScores {
 public:
  explicit DirectScores(const Game& game) : game_(game) {}
  // The answers of the secrets, relabeled if `to_list` is given, to the list's questions.
  Scores of(Secrets secrets, const QuestionList& list, const Relabeling* to_list = nullptr);
  // The same with the hits, black and white together, in place of the answers.
  Scores hits_of(Secrets secrets, const QuestionList& list);

 private:
  Scores describe(Secrets secrets, const QuestionList& list, const Relabeling* to_list,
                  bool blacks);

  const Game& game_;
  std::vector<Feature> features_;
  std::vector<uint16_t> terms_;
};

// The answer to every question for every secret. A secret's row is filled when first needed.
class ScoreTable {
 public:
  static size_t bytes(const Game& game) { return game.question_count() * stride(game); }
  ScoreTable(const Game& game, const Kernels& kernels, const QuestionList& all);

  // Writes the address of each secret's row. Any thread may call it.
  void rows(Secrets secrets, const uint8_t** rows);
  // Null if the row is not filled.
  const uint8_t* row_if_filled(Question code) const {
    return filled_[code].load(std::memory_order_acquire) ? row(code) : nullptr;
  }

 private:
  // An odd number of cache lines, so that rows spread over the cache's sets.
  static size_t stride(const Game& game) {
    return ((game.question_count() + kTile - 1) / kTile | 1) * kTile;
  }
  uint8_t* row(Question code) const { return pages_.data() + code * stride_; }
  void fill(Secrets secrets);

  const Kernels& kernels_;
  const QuestionList& all_;
  const size_t stride_;
  Pages pages_;
  std::vector<std::atomic<bool>> filled_;
  std::mutex mutex_;
  DirectScores direct_;
};

}  // namespace gametree
