// Symmetry in static play. A relabeling that keeps the secrets maps complete lists to complete
// lists. So if no short list holds some questions, none holds their images.
#pragma once

#include "static_play/same_splits.hpp"

namespace gametree {

using Moves = std::vector<Relabeling>;

// Of the questions that make the same parts, it speaks of the lowest alone.
class ListSymmetry {
 public:
  ListSymmetry(Context& context, Thread& thread, Secrets secrets)
      : context_(context), secrets_(secrets), same_(context, thread, secrets) {}

  const QuestionMask& questions() const { return same_.all_lowest(); }
  Question image(const Relabeling& move, Question question) const {
    return same_.lowest(move.apply(context_.game, question));
  }

  // Relabelings that keep both the secrets and the asked questions, each as a set. They generate
  // all such, or fewer. `before` are those for the list without its last question.
  Moves moves_keeping(Thread& thread, Questions asked, const Moves& before) const;

  // Adds to `orbit` the question and all that the moves lead to from it, and marks them as `met`.
  void add_orbit(const Moves& moves, Question question, QuestionMask& met,
                 std::vector<Question>& orbit) const;

 private:
  Context& context_;
  const Secrets secrets_;
  const SameSplits same_;
};

// The twos of questions that no short list holds together (`lost-twos`). Each that is refuted with
// the list's first question brings all its images, which later questions may then run into.
class LostTwos {
 public:
  static bool fit(const Context& context);
  // About the work of adding all twos.
  static uint64_t cost(const Game& game);

  // The moves keep the secrets.
  LostTwos(const Game& game, const ListSymmetry& symmetry, const Moves& moves, Question first);

  void add(Thread& thread, Question second);
  const QuestionMask& beside(Question question) const { return partners_[question]; }

 private:
  const Game& game_;
  const ListSymmetry& symmetry_;
  std::vector<std::pair<Question, Relabeling>> images_;  // of the first, each with the way there
  std::vector<QuestionMask> partners_;
};

}  // namespace gametree
