#include "lopsided/sides.hpp"

#include <algorithm>
#include <bit>

#include "tuning/work.hpp"

namespace gametree {

bool is_lopsided(const Context& context, size_t secrets, size_t largest, tuning::Lopsided least) {
  return context.game.is_table() && !context.settings.consistent &&
         context.game.question_count() <= tuning::kMostLopsidedQuestions &&
         secrets >= least.secrets && double(largest) >= least.share * double(secrets);
}

bool is_lopsided(const Context& context, size_t secrets, std::span<const Candidate> candidates,
                 tuning::Lopsided least) {
  return is_lopsided(context, secrets, secrets, least) &&
         std::ranges::all_of(candidates, [&](const Candidate& one) {
           return is_lopsided(context, secrets, one.largest, least);
         });
}

Sides::Sides(const Game& game, Thread& thread, Secrets secrets)
    : secrets(secrets), split_of(game.question_count(), kTellsNothing) {
  std::vector<uint16_t> answers(secrets.size()), met;
  std::vector<uint32_t> sizes(game.answers());
  // The splits so far by their keys, with open addressing.
  std::vector<std::pair<Key, uint32_t>> known(std::bit_ceil(2 * game.question_count()),
                                              {{}, kTellsNothing});
  for (Question question = 0; question < game.question_count(); question++) {
    game.answer_each(question, secrets, answers.data());
    if (std::ranges::count(answers, answers[0]) == std::ssize(answers)) continue;
    met.clear();
    for (uint16_t answer : answers)
      if (sizes[answer]++ == 0) met.push_back(answer);
    const uint16_t main = std::ranges::max(
        met, {}, [&](uint16_t answer) { return answer == game.win() ? 0 : sizes[answer]; });

    const auto first_side = uint32_t(sides_.size()), first_row = uint32_t(rows_.size());
    uint32_t end = first_row;
    for (uint16_t answer : met) {
      if (answer == main) continue;
      sides_.push_back({end, end + sizes[answer], answer == game.win()});
      end += std::exchange(sizes[answer], end);  // From here on, it is where its next row goes.
    }
    rows_.resize(end);
    for (Row row = 0; row < secrets.size(); row++)
      if (answers[row] != main) rows_[sizes[answers[row]]++] = row;
    for (uint16_t answer : met) sizes[answer] = 0;

    Key key;
    for (const Side& side : std::span(sides_).subspan(first_side)) {
      Key part;
      for (Row row : rows(side)) part += game.key(secrets.subspan(row, 1));
      key += part.salted(side.wins);
    }
    size_t slot = key.low % known.size();
    while (known[slot].second != kTellsNothing && known[slot].first != key)
      slot = (slot + 1) % known.size();
    if (known[slot].second == kTellsNothing) {
      known[slot] = {key, uint32_t(splits.size())};
      splits.push_back({question, first_side, uint32_t(sides_.size())});
    } else {
      sides_.resize(first_side);
      rows_.resize(first_row);
    }
    split_of[question] = known[slot].second;
  }
  thread.spend(kCallCost + kPegCost * secrets.size() * game.question_count());
}

}  // namespace gametree
