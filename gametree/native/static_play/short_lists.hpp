// Short lists for static play, with no promise of being the shortest: a greedy one, and a local
// search that replaces one question at a time by the one that leaves the fewest pairs.
#pragma once

#include "static_play/pairs.hpp"

namespace gametree {

class ListBuilder {
 public:
  ListBuilder(Context& context, Thread& thread, Secrets secrets, uint64_t seed);

  // Adds the best question until the list is complete.
  void complete();
  // Changes the list, which gets no longer, until it is complete or so much work is spent. Returns
  // whether it is complete.
  bool repair(Questions start, uint64_t budget);

  const std::vector<Question>& questions() const { return list_; }

 private:
  bool fill_table();
  void add(Question question);
  Question remove(size_t place);
  void count_answers(Question question, int64_t times);
  std::vector<Secret> pairs_left(size_t most);
  Question best_for(const std::vector<Secret>& pairs, Questions resting);
  const QuestionList& sample_for(const std::vector<Secret>& pairs);
  size_t most_pairs() const;
  size_t random_below(size_t count) { return mix(seed_++) % count; }

  Context& context_;
  Thread& thread_;
  const Secrets secrets_;
  uint64_t seed_;
  std::vector<Question> list_;
  // For each secret, a hash of its answers. Secrets with different ones are surely told apart.
  std::vector<uint64_t> hashes_;
  std::vector<uint16_t> answers_, pairs_by_question_;
  std::vector<uint32_t> slots_, earlier_;
  QuestionList sample_;
  AnswerRows rows_;
  const bool has_table_;
};

}  // namespace gametree
