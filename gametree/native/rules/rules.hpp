// What a code is, how a question is answered, and which relabelings keep the answers.
#pragma once

namespace gametree {

enum class Feedback { kBlackWhite, kBlack, kYesNo };

struct Rules {
  Feedback feedback;
  bool repeats;
  int p, c;

  bool whites() const { return feedback == Feedback::kBlackWhite; }
  bool counts_blacks() const { return feedback != Feedback::kYesNo; }
  // What an answer tells of so many black pegs, as a number that grows with them.
  int told(int black) const { return counts_blacks() ? black : (black > 0) + (black == p); }

  // With black pegs alone and repeats allowed, each peg's colors permute on their own: each peg
  // has a palette. In the other variants all pegs share one.
  bool own_palettes() const { return repeats && feedback == Feedback::kBlack; }
  int palettes() const { return own_palettes() ? p : 1; }
  int palette_start(int peg) const { return own_palettes() ? peg * c : 0; }
};

}  // namespace gametree
