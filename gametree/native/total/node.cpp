#include "total/node.hpp"

#include "tuning/work.hpp"

namespace gametree {

void Node::first_count(Thread& thread, Total below) {
  if (!context_->use("first-count")) return;
  if (look_at_recent(thread) && (rated || recalled_ || exact() || bounds.lower >= below)) return;
  const bool is_dear = !context_->tools(thread).surveyor.counts_cheaply(secrets.size());
  if (is_dear && recall(thread)) return;
  measure_->rate(thread, *this, below);
  if (is_dear && memo_) memo_->learn(thread, topic_for(grounds_), bounds);
  note_as_recent(thread);
}

void Node::take_searches() {
  grounds_ = Grounds::proof();
  key_.reset();
  memo_.reset();
  recalled_ = false;
}

void Node::count_in_full(Thread& thread) {
  if (counted || !context_->use("most-parts")) return;
  Surveyor& surveyor = context_->tools(thread).surveyor;
  limit_merit(surveyor.best_rated(thread, *this, {0, capacity.merit, true}).rating);
  counted = true;
  measure_->use_capacity(*this);
}

bool Node::recall(Thread& thread) {
  if (memo_ || exact()) return false;
  memo_ = std::make_unique<Remembered>(*context_, thread, *this);
  const Bounds known = memo_->recall(topic_for(grounds_));
  bounds.merge(known);
  if (known.lower == 0) return false;
  recalled_ = true;
  note_as_recent(thread);
  return true;
}

void Node::recall_if_worthwhile(Thread& thread) {
  if (secrets.size() >= tuning::kRecallFrom && !recalled_) recall(thread);
}

void Node::recall_unproved(Grounds grounds) {
  bounds.merge(memo_->recall(topic_for(grounds)));
  proved_ = false;
}

void Node::remember(Thread& thread, Grounds grounds) {
  memo_->learn(thread, topic_for(grounds), bounds);
  recalled_ = true;
  note_as_recent(thread);
  if (grounds.is_proof() || bounds.upper >= kInfinite) return;
  // A strategy proves its upper bound however it was found.
  memo_->learn(thread, topic_for(Grounds::proof()),
               {.upper = bounds.upper, .question = bounds.question});
}

bool Node::look_at_recent(Thread& thread) {
  if (!context_->use("recent")) return false;
  key_ = key(context_->game).salted(topic_for(grounds_));
  thread.spend(kScalarCost * (10 + secrets.size() / 4));
  const Recent::Entry* known = context_->tools(thread).recent.find(*key_);
  if (!known) return false;
  bounds.merge(known->bounds);
  limit_merit(known->merit);
  counted = known->counted;
  rated = known->rated;
  recalled_ = known->recalled;
  return true;
}

void Node::note_as_recent(Thread& thread) const {
  if (key_ && proved_)
    context_->tools(thread).recent.keep(
        {*key_, bounds, uint16_t(capacity.merit), counted, rated, recalled_});
}

}  // namespace gametree
