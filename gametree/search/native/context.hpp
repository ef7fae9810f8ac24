// What all searches on one game share.
#pragma once

#include <memory>
#include <optional>

#include "crew.hpp"
#include "memo.hpp"
#include "scoring.hpp"
#include "switches.hpp"

namespace gametree {

class Splitter;

struct Settings {
  bool consistent = false;  // ask only possible secrets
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
  const std::unique_ptr<ScoreTable> table;  // null if it is too large to pay
  Memo memo;
  Crew crew;

  // The thread's own scratch space.
  Splitter& splitter(const Hand& hand);

 private:
  std::vector<std::unique_ptr<Splitter>> splitters_;
};

}  // namespace gametree
