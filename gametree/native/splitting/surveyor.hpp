// One thread's way to ask how questions split a set: it picks the questions worth counting and the
// cheapest source of their answers, and runs the kernels.
#pragma once

#include <optional>

#include "splitting/across.hpp"
#include "splitting/context.hpp"
#include "splitting/mixtures.hpp"
#include "splitting/partition.hpp"
#include "splitting/rare_marks.hpp"
#include "symmetry/symmetry.hpp"

namespace gametree {

class Partitioner {
 public:
  explicit Partitioner(Context& context);

  // Each of these sets the secrets and questions for the counts that follow, up to the next split.
  void aim_at(Secrets secrets, Questions questions);
  void aim_at_all(Secrets secrets);
  // Every question that the hints allow.
  void aim_at_each(Position position);
  // At least one question from each class that twins make alike; see ReducedLists::find.
  void aim_at_classes(Secrets secrets, const Twins& twins);
  // At least one question from each class of equally good ones that the strategy class allows.
  void aim_at_allowed(Thread& thread, Position position);
  // The same, but it may leave out questions that make a part over `largest`. Returns whether it
  // did; then the counts say nothing of other questions. There may be none left.
  bool aim_within(Thread& thread, Position position, uint32_t largest);

  // The most that any question achieves, or at least `enough` parts. In that case `reached` is a
  // question that makes them.
  MostParts count_parts(Thread& thread, int enough = INT32_MAX);
  std::optional<Question> reached;

  // No allowed question has more than `merit`, unless that is `best.enough` or more. If there is a
  // `question`, it has that much. This aims on its own.
  struct Merit {
    int merit;
    Question question;
  };
  Merit best_merit(Thread& thread, Position position, Best best);
  // Whether the counts go by mixtures, where no part over `largest` matters. Those count in bytes,
  // and take less time than a look at the memo.
  bool by_mixtures(size_t secrets, size_t largest = SIZE_MAX) const {
    return mixed_ && (secrets <= 255 || (largest < 255 && secrets <= kMaxMixedSecrets));
  }

  std::vector<Candidate> count_sizes(Thread& thread, Filter& filter);
  std::vector<Candidate> count_sizes(Thread& thread, Filter&& filter) {
    return count_sizes(thread, filter);
  }
  // Of each class of allowed questions that pass the filter, at least one. This aims on its own.
  std::vector<Candidate> allowed_within(Thread& thread, Position position, Filter& filter);

  // Whether a quick look, at mixtures or sums of pegs, shows that each question makes a part over
  // `largest`.
  bool all_exceed(Thread& thread, Secrets secrets, uint32_t largest);

  // Drops each candidate that an automorphism of the set maps to an earlier one.
  void keep_one_per_orbit(Thread& thread, Position position, std::vector<Candidate>& candidates);

  // `across`, if given, lists the same secrets, and lets the kernels score their pegs.
  void split(Thread& thread, Secrets secrets, Question question, Partition& parts,
             const Across* across = nullptr);

  // Writes the secrets of one answer, and may write kTile more.
  void pick_part(Thread& thread, const Across& across, Question question, int answer, Secret* part);

  // Valid until the next call.
  const QuestionList& allowed_by(Hints hints);

  ScratchSet scratch;

 private:
  void aim_at_list(Secrets secrets, const QuestionList& list, const Relabeling* to_list);
  void aim_at_orbits(Thread& thread, Position position);
  Merit best_merit_by_marks(Thread& thread, Position position, Best best);
  bool has_table() const;
  Question question(size_t place) const;
  size_t stretch() const;
  uint64_t cost(size_t questions) const;

  Context& context_;
  const Game& game_;
  const Kernels& kernels_;
  DirectScores direct_;
  ReducedLists reduced_;
  RareMarks rare_;
  const bool sums_apply_;
  QuestionList own_, hinted_;
  std::optional<MixedScores> mixed_;
  size_t rows_computed_ = 0;

  Scores scores_{};
  const QuestionList* list_ = nullptr;
  std::optional<Relabeling> from_list_;

  std::vector<const uint8_t*> rows_;
  std::vector<uint16_t> answers_;
  std::vector<uint32_t> counters_;
  std::vector<Candidate> kept_;
};

}  // namespace gametree
