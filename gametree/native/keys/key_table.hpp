// The table of a key, laid out for its searches. In a key, rows may share a goal, a cell may allow
// several answers, and each question has a cost.
//
// Two rows are surely apart if their goals differ and some question has no answer that fits both.
// A set is over if no two of its rows are. So is each of its subsets, and no set is dearer than one
// that holds it. All bounds in this folder rest on that.
#pragma once

#include <optional>

#include "kernels/kernels.hpp"
#include "keys/bits.hpp"
#include "rules/game.hpp"
#include "rules/key.hpp"

namespace gametree {

// In Python's numbers. Checkpoints hold only these.
struct GivenKey {
  const uint8_t* cells;  // a row for each secret
  size_t row_bytes;
  bool wide;  // whether a cell has two bytes
  // For each question and each of its cells, the answers that this allows.
  std::vector<std::vector<std::vector<uint32_t>>> answers;
  std::vector<uint32_t> goals;  // by row
  std::vector<Total> costs, weights;
};

// Its questions are numbered from the cheapest, and its rows from the hardest to tell from a row of
// another goal. A search meets those first, and so finds lost sets whose rows are much alike.
class KeyTable {
 public:
  using Row = uint32_t;
  using Answer = uint32_t;  // those of one question after another
  struct Pair {
    Row one, other;
  };
  static constexpr uint32_t kWild = UINT32_MAX;

  KeyTable(const GivenKey& given, const Kernels& kernels);

  const size_t rows, questions;
  std::vector<Question> given_question, own_question;
  std::vector<Total> costs;
  std::vector<Answer> first_answer;  // by question, and then the end
  bool has_several = false;          // whether some cell allows several answers

  std::vector<Key> keys;  // by row, as are the next three
  std::vector<Total> weights;
  std::vector<uint32_t> goals;
  // Any two rows of different groups are surely apart. A row's group is its goal, or else kWild,
  // which is no group.
  std::vector<uint32_t> groups;

  size_t answers(Question question) const {
    return first_answer[question + 1] - first_answer[question];
  }
  // Those that a row may give.
  std::span<const Answer> answers(Question question, Row row) const {
    const size_t cell = first_cell_[question] + cells_[row * questions + question];
    return {&allowed_[first_allowed_[cell]], first_allowed_[cell + 1] - first_allowed_[cell]};
  }
  // The rows that may give it.
  BitsView givers(Answer answer) const { return givers_[answer]; }
  BitsView apart_from(Row row) const { return apart_[has_several ? row : goals[row]]; }

  // Two rows that are surely apart, among those that both sets have.
  std::optional<Pair> pair_apart(BitsView set, BitsView within) const {
    for (size_t word = 0; word < set.size(); word++)
      for (BitWord rest = set[word] & within[word]; rest; rest &= rest - 1) {
        const Row one = Row(64 * word + std::countr_zero(rest));
        const Row other = bits::first(set, within, apart_from(one));
        if (other != bits::kNone) return Pair{one, other};
        if (!has_several) return std::nullopt;
      }
    return std::nullopt;
  }
  bool is_over(BitsView set) const { return !pair_apart(set, set); }

  // One word of the set of questions for which two rows have different cells.
  BitWord differing(Row one, Row other, size_t word) const {
    BitWord found = 0;
    for (size_t plane = 0; plane < plane_count_; plane++)
      found |=
          planes_[one * plane_count_ + plane][word] ^ planes_[other * plane_count_ + plane][word];
    return found;
  }

  // How many questions cost no more than this.
  size_t affordable(Total cost) const {
    if (cost >= costs.back()) return questions;
    return cost < costs[0] ? 0 : std::ranges::upper_bound(costs, cost) - costs.begin();
  }
  // The most that cost no more together, up to a limit.
  int reach(Total cost, int limit) const {
    if (costs.back() == 1) return std::min(limit, int(std::min<Total>(cost, questions)));
    return std::min(limit, int(std::ranges::upper_bound(cost_sums_, cost) - cost_sums_.begin()));
  }

 private:
  void order_questions(const GivenKey& given);
  void lay_out(const GivenKey& given, std::span<const Row> order);
  void find_rows_apart();
  std::vector<Row> hardest_first(const Kernels& kernels) const;
  void find_groups();

  std::vector<Total> cost_sums_;
  std::vector<uint16_t> cells_;  // row by row
  std::vector<uint32_t> first_cell_, first_allowed_;
  std::vector<Answer> allowed_;
  BitMatrix givers_, apart_;
  size_t plane_count_ = 1;
  BitMatrix planes_;  // for each row and each bit of a cell's number, the questions where it is set
};

// The answers that lead to a position, the latest first. It is null at the start of the game.
struct KeyPath {
  const KeyPath* before;
  KeyTable::Answer answer;
};

}  // namespace gametree
