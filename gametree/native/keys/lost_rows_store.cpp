#include "keys/lost_rows_store.hpp"

#include "tuning/keys.hpp"
#include "tuning/work.hpp"

namespace gametree {

// Each thread shelves all news, so with more threads there must be less of it.
LostRowsNews::LostRowsNews(int threads)
    : least_shelf(threads == 1 ? tuning::kShelves
                               : tuning::kToldFrom + std::bit_width(unsigned(threads)) / 3) {}

LostRowsStore::LostRowsStore(const KeyTable& table, const Kernels& kernels, LostRowsNews& news,
                             size_t bytes)
    : table_(table),
      kernels_(kernels),
      news_(news),
      shelves_(tuning::kShelves, {{}, BitMatrix(0, table.questions), BitMatrix(0, kBlock)}) {
  const size_t entry_bytes =
      sizeof(Shelf::Entry) + 8 * bits::words_for(table.questions) + table.first_answer.back() / 8;
  room_ = std::min(tuning::kLostRowsKept, bytes / tuning::kShelves / entry_bytes);
  room_ -= room_ % kBlock;
}

int LostRowsStore::shelf_for(Allowance allowance) const {
  return std::min(table_.reach(allowance.cost, allowance.questions), tuning::kShelves - 1);
}

void LostRowsStore::add(Thread& thread, const LostRows& lost, const KeyPath* path,
                        Allowance allowance) {
  if (room_ == 0) return;
  if (shelf_for(allowance) >= news_.least_shelf) {
    const std::lock_guard lock(news_.mutex);
    LostRowsNews::Item& item = news_.items[news_.count++ % news_.items.size()];
    std::tie(item.sender, item.lost, item.allowance) = std::tuple(this, std::cref(lost), allowance);
  }
  thread.spend(shelve(lost, path, allowance));
}

uint64_t LostRowsStore::read_news() {
  const std::lock_guard lock(news_.mutex);
  const size_t count = news_.count, kept = news_.items.size();
  uint64_t work = 0;
  for (size_t number = std::max(news_read_ + kept, count) - kept; number < count; number++)
    if (const auto& item = news_.items[number % kept]; item.sender != this)
      work += shelve(item.lost, nullptr, item.allowance);
  news_read_ = count;
  return work;
}

uint64_t LostRowsStore::shelve(const LostRows& lost, const KeyPath* path, Allowance allowance) {
  Shelf& shelf = shelves_[shelf_for(allowance)];
  const size_t entry = shelf.added++ % room_, answers = table_.first_answer.back();
  if (entry == shelf.entries.size()) {
    shelf.entries.resize(entry + kBlock);
    shelf.wholes.resize(entry + kBlock);
    shelf.by_answer.resize((entry / kBlock + 1) * answers);
  }
  shelf.entries[entry] = {allowance, lost.some_row};
  std::ranges::copy(lost.whole, shelf.wholes[entry].begin());

  BitWord* const words = &shelf.by_answer[entry / kBlock * answers][entry % kBlock / 64];
  const auto word = [words](size_t answer) -> BitWord& { return words[answer * kBlock / 64]; };
  const BitWord bit = BitWord{1} << entry % 64;
  if (bit == 1)  // The oldest give way, a word at a time.
    for (size_t answer = 0; answer < answers; answer++) word(answer) = 0;
  size_t steps = 0;
  bits::each(lost.whole, [&](Question question) {
    for (KeyTable::Answer answer : table_.answers(question, lost.some_row)) word(answer) |= bit;
    steps++;
  });
  // Rows whose cells differ may still share these answers.
  for (; path; path = path->before) word(path->answer) |= bit;
  return steps * kScalarCost;
}

void LostRowsStore::refute(Thread& thread, const KeyPath* path, Allowance allowance, Bits& open,
                           LostRows& lost) {
  if (!path || room_ == 0) return;
  const int most = shelf_for(allowance.after(table_.costs[0]));
  const int least = shelf_for(allowance.after(std::min(allowance.cost, table_.costs.back())));
  if (most >= news_.least_shelf && news_.count != news_read_) thread.spend(read_news());
  const size_t block_words = table_.first_answer.back() * kBlock / 64;
  for (int number = most; number >= least; number--) {
    const Shelf& shelf = shelves_[number];
    if (shelf.added == 0) continue;
    sets_.clear();
    for (const KeyPath* step = path; step; step = step->before)
      sets_.push_back(shelf.by_answer[step->answer].data());
    // The latest sets are the likeliest to lie in this position.
    const size_t blocks = shelf.entries.size() / kBlock;
    size_t block = (shelf.added - 1) % room_ / kBlock;
    for (size_t age = 0; age < blocks; age++, block = (block ? block : blocks) - 1) {
      uint32_t found[kBlock];
      size_t count =
          kernels_.common_members(sets_.data(), sets_.size(), block * block_words, found);
      thread.spend((sets_.size() + 2 * count) * kScalarCost);
      while (count--)
        if (!refute_by(shelf, block * kBlock + found[count], allowance, open, lost)) return;
    }
  }
}

bool LostRowsStore::refute_by(const Shelf& shelf, size_t entry, Allowance allowance, Bits& open,
                              LostRows& lost) {
  if (bits::first(open, shelf.wholes[entry]) == bits::kNone) return true;
  const auto& [lost_with, some_row] = shelf.entries[entry];
  if (lost_with.questions < allowance.after(0).questions) return true;
  if (allowance.cost == Allowance::kAnyCost && lost_with.cost != allowance.cost) return true;
  // A cheaper question would leave more than the set is lost with.
  const size_t too_cheap =
      lost_with.cost < allowance.cost ? table_.affordable(allowance.cost - lost_with.cost - 1) : 0;
  if (close_questions(open, shelf.wholes[entry], too_cheap))
    lost.add(table_, some_row, shelf.wholes[entry]);
  return bits::first(open) != bits::kNone;
}

}  // namespace gametree
