// What all searches on one key share.
#pragma once

#include "keys/crowds.hpp"
#include "keys/lost_rows_store.hpp"
#include "memo/memo.hpp"
#include "techniques/switches.hpp"

namespace gametree {

struct KeyContext {
  // Of the memory, an eighth is for lost sets, and the rest for the memo.
  KeyContext(const GivenKey& given, const Kernels& kernels, Switches use, size_t memory,
             int threads, std::function<void()> watch)
      : kernels(kernels),
        use(use),
        threads(threads),
        store_bytes(memory / 8 / threads),
        table(given, kernels),
        crowds(table),
        news(threads),
        memo(memory - memory / 8),
        pool(threads, std::move(watch)) {}

  const Kernels& kernels;
  const Switches use;
  const int threads;
  const size_t store_bytes;  // for each thread
  const KeyTable table;
  const Crowds crowds;
  LostRowsNews news;
  Memo memo;
  ThreadPool pool;

  // The memo holds questions by their given numbers.
  Bounds recall(Key key) const {
    Bounds bounds = use("memo") ? memo.find(key) : Bounds{};
    bounds.question = table.own_question[bounds.question];
    return bounds;
  }
  void remember(Key key, Bounds bounds, uint64_t work) {
    bounds.question = table.given_question[bounds.question];
    memo.learn(key, bounds, work);
  }
};

// The most questions that a search tries in a position. Only a complete one proves a lower bound.
using KeyWidth = uint32_t;
constexpr KeyWidth kEveryQuestion = UINT32_MAX;

// A strategy: its first question, and then the strategy for each answer that does not end the game.
using Preorder = std::vector<Question>;

}  // namespace gametree
