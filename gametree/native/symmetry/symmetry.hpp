// Relabeling a set toward a canonical form, and finding the relabelings that keep it.
//
// The method is McKay's individualization and refinement, without the backtracking. Pegs and colors
// get labels that any relabeling carries along. While some are tied, one is singled out and the
// labels are refined again. Sorting by label then gives the relabeling. Two images of one set may
// still end differently, which costs a memo hit and nothing else: the key is always that of a true
// image of the set, and every automorphism is checked on every secret. A rigid game has neither.
// Hints are relabeled with their set, and an automorphism must keep them too.
#pragma once

#include <vector>

#include "rules/key.hpp"
#include "rules/relabeling.hpp"
#include "symmetry/twins.hpp"

namespace gametree {

struct CanonicalForm {
  Key key;
  Relabeling relabeling;  // from the set to the form
  size_t steps;           // what it took, in looks at a peg or a cell
};

CanonicalForm canonical_form(const Game& game, Position position, ScratchSet& scratch);

// The relabelings that map a position to itself.
class Automorphisms {
 public:
  Automorphisms(const Game& game, Position position, ScratchSet& scratch);

  // With the swaps of twins, these generate the group or a subgroup of it.
  const std::vector<Relabeling>& generators() const { return generators_; }
  const Twins& twins() const { return twins_; }
  bool trivial() const { return generators_.empty() && !twins_.any(); }

  // Marks the lowest forms of all images of a question. Returns whether they were unmarked: if
  // not, a question met earlier splits the set into images of the same parts.
  bool mark_orbit(Question question, ScratchSet& scratch) const;

  // What it has taken so far, in looks at a peg or a cell.
  size_t steps() const { return steps_; }

  // For each question, the lowest one of its orbit.
  std::vector<Question> orbits(ScratchSet& scratch) const;

 private:
  // Makes it a generator if it maps the secrets to their `members`.
  bool add_if_kept(const Relabeling& map, Secrets secrets, const ScratchSet& members);
  Question image(size_t generator, const Pegs& pegs) const;
  Question lowest_image(size_t generator, const Pegs& pegs) const;

  const Game& game_;
  Census census_;
  Twins twins_;
  std::vector<Relabeling> generators_;
  std::vector<uint32_t> digits_;  // for each generator, what each cell adds to an image's numeral
  mutable size_t steps_ = 0;
  mutable std::vector<Question> orbit_;  // what mark_orbit marked last
};

}  // namespace gametree
