// Static strategies: the fewest fixed questions that give each secret answers of its own.
//
// The search adds one question at a time. Some question of any complete list tells a given pair of
// secrets apart, and the order of a list does not matter, so only such questions are tried next.
// The memo knows a partial list as a set, and for a whole game up to relabeling.
#pragma once

#include "searches/worst.hpp"
#include "splitting/tools.hpp"

namespace gametree {

class StaticSearch {
 public:
  StaticSearch(Context& context, Thread& thread, Secrets secrets, uint32_t width)
      : context_(context), thread_(thread), secrets_(secrets), width_(width) {}

  // Whether `length` questions are enough. With a length of -1, any number is.
  Outcome run(int length);
  // After kWon.
  const std::vector<Question>& questions() const { return questions_; }

 private:
  // The groups of two or more secrets that are not yet told apart, largest first.
  using Groups = std::vector<std::vector<Secret>>;

  Outcome extend(const Groups& groups, int more);
  Outcome search(const Groups& groups, int more);
  std::vector<Question> next_questions(const Groups& groups, int more);
  std::vector<Question> separating_a_pair(const Groups& groups);
  Groups refined(const Groups& groups, Question question);
  size_t capacity(int questions) const;

  Context& context_;
  Thread& thread_;
  const Secrets secrets_;
  const uint32_t width_;
  std::vector<Question> questions_;
};

}  // namespace gametree
