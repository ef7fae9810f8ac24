// What counting and the memo say of a set's total, before any search.
#pragma once

#include "searches/grounds.hpp"
#include "tools/remembered.hpp"
#include "total/measure.hpp"

namespace gametree {

// Parts are counted in falling order of this. A count says most of a part that one question nearly
// tells apart, so larger ones come last.
inline int worth_counting(size_t secrets, Capacity capacity) {
  return 10 * int(secrets) <= tuning::kNearlyApart * capacity.parts ? int(secrets) : -int(secrets);
}

// A position of the average search, with the bounds on its total that are known so far.
class Node : public Position {
 public:
  // It may take `most` questions for a secret. `capacity` is that of a set around it. It takes from
  // the memo only bounds with these `grounds`.
  Node(Context& context, Position position, int most, Capacity capacity,
       Grounds grounds = Grounds::proof())
      : Position(position),
        depth(most >= std::ssize(secrets) ? kAnyDepth : most),  // each question rules one out
        capacity(capacity),
        context_(&context),
        measure_(&Measure::of(context.game)),
        grounds_(grounds) {
    bounds.lower = measure_->least(context, secrets, depth, capacity);
    if (secrets.size() <= 2)
      bounds.merge({.upper = bounds.lower, .question = context.game.sure_question(secrets)});
  }

  Node part(Position position, Capacity around) const {
    return {*context_, position, one_less(depth), around, grounds_};
  }
  Total least_for_part(Secrets part) const {
    return measure_->least(*context_, part, one_less(depth), capacity);
  }
  Context& context() const { return *context_; }
  const Measure& measure() const { return *measure_; }
  Total mass() const { return context_->game.mass(secrets); }
  // From here on its bounds may rest on searches too.
  void take_searches();

  bool exact() const { return bounds.lower >= bounds.upper; }

  // Raises the bounds by one count, or by what is remembered where that
  // takes less. The count may stop early if it shows lower >= below.
  void first_count(Thread& thread, Total below);
  // Makes `capacity` the set's own.
  void count_in_full(Thread& thread);
  void limit_merit(int merit) { capacity = capacity.within({merit, merit, merit}); }
  // Asks the memo for what is proved, once. Returns whether it knew a lower bound.
  bool recall(Thread& thread);
  // The same where that is likely to bring more than the first count has.
  void recall_if_worthwhile(Thread& thread);
  // Makes the bounds exact, or lower >= below: from the memo, or else by search(), which returns
  // bounds with these grounds. Returns whether it had to search.
  template <class Search>
  bool solve(Thread& thread, Total below, Grounds grounds, Search search) {
    const auto is_settled = [&] { return exact() || bounds.lower >= below; };
    if (is_settled()) return false;
    recall(thread);
    if (is_settled()) return false;
    if (!grounds.is_proof()) recall_unproved(grounds);
    if (is_settled()) return false;
    memo_->start(thread);
    bounds.merge(search());
    remember(thread, grounds);
    return true;
  }

  int depth;
  Capacity capacity;
  Bounds bounds;
  bool counted = false;  // `capacity` is this set's own
  bool rated = false;    // `bounds` has all that a first count can give

 private:
  uint64_t topic_for(Grounds grounds) const {
    return topic(Topic::kAverage, uint64_t{grounds.number()} << 24 | depth);
  }
  bool look_at_recent(Thread& thread);
  void note_as_recent(Thread& thread) const;
  void recall_unproved(Grounds grounds);
  void remember(Thread& thread, Grounds grounds);

  Context* context_;
  const Measure* measure_;
  Grounds grounds_;
  std::optional<Key> key_;  // among the recent sets
  bool recalled_ = false;   // `bounds` has what the memo knows, or lately knew
  bool proved_ = true;      // `bounds` has nothing from a search that was not complete
  std::unique_ptr<Remembered> memo_;
};

}  // namespace gametree
