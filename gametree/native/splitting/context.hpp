// What all searches on one game share.
#pragma once

#include <memory>
#include <optional>

#include "memo/memo.hpp"
#include "splitting/allowed.hpp"
#include "splitting/mixtures.hpp"
#include "splitting/scoring.hpp"
#include "splitting/switches.hpp"
#include "threads/gauge.hpp"
#include "threads/thread_pool.hpp"

namespace gametree {

class Partitioner;

struct Settings {
  size_t secrets = 0;       // how many the game has
  bool consistent = false;  // ask only possible secrets
  bool hard = false;        // ask only what the hints allow
  size_t memory = 0;        // for the memo and the score table
  int threads = 1;
  const Kernels* kernels = nullptr;
  Switches use;
};

class Context {
 public:
  Context(Game game, Settings settings, std::function<void()> watch);
  ~Context();

  const Game game;
  const Settings settings;
  const Switches& use = settings.use;
  const QuestionList all;
  const std::unique_ptr<ScoreTable> table;      // null if it is too large to pay
  const std::unique_ptr<Mixtures> mixtures;     // null where they do not pay
  const std::unique_ptr<AllowedLists> allowed;  // null outside hard mode
  Memo memo;
  ThreadPool pool;
  Gauge gauge;

  // The thread's own scratch space.
  Partitioner& partitioner(const Thread& thread);

 private:
  std::vector<std::unique_ptr<Partitioner>> partitioners_;
};

}  // namespace gametree
