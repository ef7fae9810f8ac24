#include "memo/lost_set_store.hpp"

#include <mutex>

namespace gametree {

void LostSetStore::add(int depth, const Shared& lost) {
  constexpr size_t kOverhead = 200;  // of a set's entry and the allocator
  const std::vector<Secret>& secrets = lost->secrets;
  const size_t bytes = kOverhead + sizeof(Secret) * secrets.capacity() + 8 * lost->refutes.words();
  const std::lock_guard lock(mutex_);
  if (bytes_ + bytes > most_bytes_) {
    by_depth_.clear();
    bytes_ = 0;
  }
  by_depth_.resize(std::max<size_t>(by_depth_.size(), depth + 1));
  Shelves& shelves = by_depth_[depth];
  if (const size_t needed = secrets.back() + 1; shelves.size() < needed) {
    bytes_ += 2 * (needed - shelves.size()) * sizeof shelves[0];
    shelves.resize(needed);
  }
  // A secret with few sets is a rare one in lost positions, and so the quickest way to rule it out.
  const Secret rarest = std::ranges::min(secrets, {}, [&](Secret s) { return shelves[s].size(); });
  std::vector<Secret> others = secrets;
  std::erase(others, rarest);
  Entry& entry = shelves[rarest].emplace_back(Entry{.lost = lost});
  for (size_t i = 0; i < entry.some.size(); i++)
    entry.some[i] = others[i * others.size() / entry.some.size()];
  entry.is_whole = others.size() <= entry.some.size();
  bytes_ += bytes;
}

}  // namespace gametree
