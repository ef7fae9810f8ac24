#pragma once

#include "splitter.hpp"

namespace gametree {

// A set of secrets as the memo knows it: up to symmetry, unless it is too small for that to pay.
class Position {
 public:
  Position(Context& context, Hand& hand, Set secrets)
      : context_(context), relabeled_(context.use.canonical && secrets.size() >= kRelabelFrom) {
    if (relabeled_) form_ = canonical_form(context.game, secrets, context.splitter(hand).marks);
    else form_.key = plain_key(secrets);
    hand.spend(2000 + (relabeled_ ? 10000 + 400 * secrets.size() : 0));
    spent_ = hand.spent();
  }

  Bounds recall(uint64_t topic) const {
    if (!context_.use.memo) return {};
    Bounds bounds = context_.memo.find(form_.key.salted(topic));
    if (relabeled_ && bounds.upper < kInfinite)
      bounds.question =
          form_.relabeling.inverse(context_.game).apply(context_.game, bounds.question);
    return bounds;
  }

  void learn(const Hand& hand, uint64_t topic, Bounds bounds) const {
    if (relabeled_ && bounds.upper < kInfinite)
      bounds.question = form_.relabeling.apply(context_.game, bounds.question);
    context_.memo.learn(form_.key.salted(topic), bounds, hand.spent() - spent_);
  }

 private:
  static constexpr size_t kRelabelFrom = 8;

  Context& context_;
  const bool relabeled_;
  CanonicalForm form_;
  uint64_t spent_;
};

}  // namespace gametree
