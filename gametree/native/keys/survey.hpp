// What each question makes of a position in a key's total, with a lower bound for each part.
#pragma once

#include "keys/held.hpp"
#include "keys/key_context.hpp"

namespace gametree {

class Survey {
 public:
  struct Part {
    KeyTable::Answer answer;
    Total least;
    Spread spread;
  };
  struct Option {
    Question question;
    Total least;  // with the question itself
    float merit;  // what it tells of the group, for its cost
    uint32_t largest;
    uint32_t first_part, end_part;
  };

  // For a position that is not over. `questions` are in order, and have all that tell something.
  Survey(const KeyContext& context, Thread& thread, HeldView held,
         std::span<const Question> questions);

  // Those that may not be over.
  std::span<const Part> parts(const Option& option) const {
    return std::span(parts_).subspan(option.first_part, option.end_part - option.first_part);
  }

  Total mass = 0;
  // One for each question that tells something, in order. If the first of them ends each game, no
  // other can be better, and none is listed.
  std::vector<Option> options;

 private:
  std::vector<Part> parts_;
};

}  // namespace gametree
