// What the searches ask of all allowed questions at once. Here alone the way to count is picked: by
// mixtures, by rare marks, or over a selection.
#pragma once

#include "splitting/chooser.hpp"
#include "splitting/rare_marks.hpp"

namespace gametree {

class Surveyor {
 public:
  Surveyor(Context& context, Chooser& chooser, Counter& counter);

  Merit best_merit(Thread& thread, Position position, Best wish);
  // Of each class of allowed questions that pass the filter, at least one.
  std::vector<Candidate> candidates(Thread& thread, Position position, Filter& filter);
  // The same with no question left out for its twin, in a game with mixtures.
  std::vector<Candidate> every_candidate(Thread& thread, Secrets secrets, Filter& filter);
  // See MixedScores::anagrams. There are none in a game without mixtures.
  std::vector<std::vector<Secret>> anagrams(Thread& thread, Secrets secrets, size_t least,
                                            size_t most);
  // Whether a quick look, at mixtures or sums of pegs, shows that each question makes a part over
  // `largest`.
  bool all_exceed(Thread& thread, Secrets secrets, uint32_t largest);

  // Whether the counts go by mixtures. Those take less time than a look at the memo.
  bool by_mixtures(size_t secrets) const { return mixed_ && secrets <= kMaxMixedSecrets; }

  // Whether the best merit of so many secrets is had sooner by a count than from the memo.
  bool counts_cheaply(size_t secrets) const;

 private:
  Merit merit_by_mixtures(Thread& thread, Secrets secrets, Best wish);
  Merit merit_by_rare_marks(Thread& thread, Position position, Best wish);
  std::vector<Candidate> candidates_by_mixtures(Thread& thread, Secrets secrets, Filter& filter);

  Context& context_;
  const Game& game_;
  Chooser& chooser_;
  Counter& counter_;
  RareMarks rare_;
  std::optional<MixedScores> mixed_;
  std::vector<Candidate> kept_;
};

}  // namespace gametree
