#include "keys/lost_rows.hpp"

#include "tuning/keys.hpp"
#include "tuning/work.hpp"

namespace gametree {

constexpr size_t kEntriesAtOnce = 512;  // as the kernel takes them

LostRowsStore::LostRowsStore(const KeyTable& table, const Kernels& kernels, size_t bytes)
    : table_(table), kernels_(kernels), shelves_(tuning::kShelves) {
  const size_t entry_bytes =
      sizeof(Shelf::Entry) + 8 * bits::words_for(table.questions) + table.first_answer.back() / 8;
  room_ = std::min(tuning::kLostRowsKept, bytes / tuning::kShelves / entry_bytes);
  room_ -= room_ % kEntriesAtOnce;
  found_.resize(room_);
}

int LostRowsStore::shelf_for(Allowance allowance) const {
  return std::min(
      {table_.most_questions(allowance.cost), allowance.questions, tuning::kShelves - 1});
}

void LostRowsStore::add(Thread& thread, const LostRows& lost, const KeyPath* path,
                        Allowance allowance) {
  if (room_ == 0) return;
  Shelf& shelf = shelves_[shelf_for(allowance)];
  if (shelf.entries.empty())
    shelf = {std::vector<Shelf::Entry>(room_), BitMatrix(room_, table_.questions),
             BitMatrix(table_.first_answer.back(), room_)};
  const size_t entry = shelf.added++ % room_;
  if (entry % 64 == 0)  // The oldest give way, a word at a time.
    for (KeyTable::Answer answer = 0; answer < table_.first_answer.back(); answer++)
      shelf.by_answer[answer][entry / 64] = 0;
  shelf.entries[entry] = {allowance, lost.some_row};
  std::ranges::copy(lost.whole, shelf.wholes[entry].begin());
  size_t steps = 0;
  bits::each(lost.whole, [&](Question question) {
    for (KeyTable::Answer answer : table_.answers(question, lost.some_row))
      bits::add(shelf.by_answer[answer], entry);
    steps++;
  });
  // Rows whose cells differ may still share these answers.
  for (; path; path = path->before) bits::add(shelf.by_answer[path->answer], entry);
  thread.spend(steps * kScalarCost);
}

void LostRowsStore::refute(Thread& thread, const KeyPath* path, Allowance allowance, Bits& open,
                           LostRows& lost) {
  if (!path) return;
  const int least = shelf_for(allowance.after(std::min(allowance.cost, table_.costs.back())));
  for (int number = shelf_for(allowance.after(table_.costs[0])); number >= least; number--) {
    const Shelf& shelf = shelves_[number];
    if (shelf.added == 0) continue;
    sets_.clear();
    for (const KeyPath* step = path; step; step = step->before)
      sets_.push_back(shelf.by_answer[step->answer].data());
    const size_t turns = (std::min(shelf.added, room_) + kEntriesAtOnce - 1) / kEntriesAtOnce;
    const size_t words = turns * kEntriesAtOnce / 64;
    const size_t count = kernels_.common_members(sets_.data(), sets_.size(), words, found_.data());
    thread.spend(sets_.size() * words * kWordCost + count * kScalarCost);
    for (uint32_t entry : std::span(found_).first(count)) {
      const auto& [lost_with, some_row] = shelf.entries[entry];
      if (lost_with.questions < allowance.after(0).questions) continue;
      if (allowance.cost == Allowance::kAnyCost && lost_with.cost != allowance.cost) continue;
      // A cheaper question would leave more than the set is lost with.
      const size_t too_cheap = lost_with.cost < allowance.cost
                                   ? table_.affordable(allowance.cost - lost_with.cost - 1)
                                   : 0;
      if (!close(open, shelf.wholes[entry], too_cheap)) continue;
      lost.add(table_, some_row, shelf.wholes[entry]);
      if (bits::first(open) == bits::kNone) return;
    }
  }
}

}  // namespace gametree
