#include "keys/key_table.hpp"

#include <numeric>

#include "tuning/keys.hpp"

namespace gametree {

KeyTable::KeyTable(const GivenKey& given, const Kernels& kernels)
    : rows(given.goals.size()), questions(given.costs.size()) {
  order_questions(given);
  std::vector<Row> as_given(rows);
  std::iota(as_given.begin(), as_given.end(), 0);
  lay_out(given, as_given);
  lay_out(given, hardest_first(kernels));
  find_groups();
}

void KeyTable::order_questions(const GivenKey& given) {
  given_question.resize(questions);
  own_question.resize(questions);
  std::iota(given_question.begin(), given_question.end(), 0);
  std::ranges::stable_sort(given_question, {}, [&](Question asked) { return given.costs[asked]; });
  first_answer = first_allowed_ = {0};
  for (Question question : given_question) {
    own_question[question] = Question(costs.size());
    costs.push_back(given.costs[question]);
    first_cell_.push_back(uint32_t(first_allowed_.size() - 1));
    Answer end = first_answer.back();
    for (const std::vector<uint32_t>& cell : given.answers[question]) {
      for (uint32_t number : cell) {
        allowed_.push_back(first_answer.back() + number);
        end = std::max(end, allowed_.back() + 1);
      }
      first_allowed_.push_back(uint32_t(allowed_.size()));
      has_several |= cell.size() > 1;
    }
    first_answer.push_back(end);
    plane_count_ =
        std::max<size_t>(plane_count_, std::bit_width(given.answers[question].size() - 1));
  }
  std::partial_sum(costs.begin(), costs.end(), std::back_inserter(cost_sums_));
}

// `order` has the given number of each row.
void KeyTable::lay_out(const GivenKey& given, std::span<const Row> order) {
  keys.resize(rows);
  weights.resize(rows);
  goals.resize(rows);
  cells_.resize(questions * rows);
  givers_ = planes_ = apart_ = {};
  givers_ = BitMatrix(first_answer.back(), rows);
  planes_ = BitMatrix(rows * plane_count_, questions);
  for (Row row = 0; row < rows; row++) {
    keys[row] = Key::of(order[row]);
    weights[row] = given.weights[order[row]];
    goals[row] = given.goals[order[row]];
    const uint8_t* const cells = given.cells + order[row] * given.row_bytes;
    for (Question question = 0; question < questions; question++) {
      const Question column = given_question[question];
      const uint16_t cell =
          given.wide ? reinterpret_cast<const uint16_t*>(cells)[column] : cells[column];
      cells_[row * questions + question] = cell;
      for (Answer answer : answers(question, row)) bits::add(givers_[answer], row);
      for (size_t plane = 0; plane < plane_count_; plane++)
        planes_[row * plane_count_ + plane][question / 64] |= BitWord(cell >> plane & 1)
                                                              << question % 64;
    }
  }
  find_rows_apart();
}

// No two rows have the same cells. So with one answer to a cell, their goals tell.
void KeyTable::find_rows_apart() {
  const Bits all = bits::all(rows);
  const size_t goal_count = std::ranges::max(goals) + 1;
  BitMatrix others(goal_count, rows);
  for (size_t goal = 0; goal < goal_count; goal++) std::ranges::copy(all, others[goal].begin());
  for (Row row = 0; row < rows; row++) others[goals[row]][row / 64] ^= BitWord{1} << row % 64;
  if (!has_several) {
    apart_ = std::move(others);
    return;
  }
  apart_ = BitMatrix(rows, rows);
  for (Row row = 0; row < rows; row++) {
    const std::span<BitWord> apart = apart_[row];
    for (size_t word = 0; word < all.size(); word++) {
      BitWord fitting = others[goals[row]][word];
      for (Question question = 0; question < questions && fitting; question++) {
        BitWord sharing = 0;
        for (Answer answer : answers(question, row)) sharing |= givers(answer)[word];
        fitting &= sharing;
      }
      apart[word] = others[goals[row]][word] & ~fitting;
    }
  }
}

// By the fewest questions that differ from a row that is apart, and then by how usual their answers
// are. In a large table, each row is compared with a sample of the others.
std::vector<KeyTable::Row> KeyTable::hardest_first(const Kernels& kernels) const {
  const size_t row_words = plane_count_ * bits::words_for(questions);
  const size_t step = 1 + rows * rows * row_words / tuning::kMostWordsCompared;
  std::vector<uint32_t> nearest(rows, UINT32_MAX), distances(rows);
  for (Row row = 0; row < rows; row += step) {
    kernels.count_differing({planes_[0].data(), rows, plane_count_, bits::words_for(questions)},
                            row, distances.data());
    bits::each(apart_from(row), [&](Row other) {
      nearest[row] = std::min(nearest[row], distances[other]);
      nearest[other] = std::min(nearest[other], distances[other]);
    });
  }
  std::vector<int64_t> usualness(rows);
  for (Answer answer = 0; answer < first_answer.back(); answer++) {
    int count = 0;
    for (BitWord word : givers(answer)) count += std::popcount(word);
    bits::each(givers(answer), [&](Row row) { usualness[row] += count; });
  }
  std::vector<Row> order(rows);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](Row row) { return std::pair(nearest[row], -usualness[row]); });
  return order;
}

// The rows that are apart from the most others join their groups first.
void KeyTable::find_groups() {
  groups = goals;
  if (!has_several) return;
  std::vector<Row> order(rows), joined;
  std::vector<int> apart(rows);
  for (Row row = 0; row < rows; row++)
    for (BitWord word : apart_from(row)) apart[row] += std::popcount(word);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](Row row) { return apart[row]; });
  for (Row row : order) {
    const auto agrees = [&](Row other) {
      return goals[other] == goals[row] || bits::has(apart_from(row), other);
    };
    if (std::ranges::all_of(joined, agrees)) joined.push_back(row);
    else groups[row] = kWild;
  }
}

}  // namespace gametree
