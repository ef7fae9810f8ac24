// The rows of a position in a key's total, each with the weight that gets there. The answers of a
// cell are equally likely, so each gets its share of the row's weight.
//
// A share is rounded down, which keeps lower bounds true. Python scales the weights so that there
// is seldom a remainder.
#pragma once

#include "keys/entropy.hpp"
#include "keys/key_table.hpp"

namespace gametree {

struct HeldRow {
  KeyTable::Row row;
  Total weight;
  double weighed_log;  // of that
  Key key;             // of the row, and of each question that has divided its weight
};
// They are in the order of their groups.
using Held = std::vector<HeldRow>;
using HeldView = std::span<const HeldRow>;

inline Held all_held(const KeyTable& table) {
  Held held;
  for (KeyTable::Row row = 0; row < table.rows; row++)
    held.push_back(
        {row, table.weights[row], Spread::weighed_log(table.weights[row]), table.keys[row]});
  std::ranges::stable_sort(held, {}, [&](const HeldRow& one) { return table.groups[one.row]; });
  return held;
}

// `is_new` says whether the question is asked for the first time.
inline Held held_after(const KeyTable& table, HeldView held, Question question,
                       KeyTable::Answer answer, bool is_new = true) {
  Held part;
  for (HeldRow one : held) {
    if (!bits::has(table.givers(answer), one.row)) continue;
    const size_t ways = table.has_several ? table.answers(question, one.row).size() : 1;
    if (ways > 1 && is_new) {
      one.weight /= ways;
      one.weighed_log = Spread::weighed_log(one.weight);
      one.key += table.keys[one.row].salted(table.given_question[question]);
    }
    part.push_back(one);
  }
  return part;
}

inline Bits rows_of(const KeyTable& table, HeldView held) {
  Bits rows(bits::words_for(table.rows));
  for (const HeldRow& one : held) bits::add(rows, one.row);
  return rows;
}

inline bool is_over(const KeyTable& table, HeldView held) {
  if (held.size() <= 1) return true;
  const uint32_t last = table.groups[held.back().row];
  if (last == KeyTable::kWild) return table.is_over(rows_of(table, held));
  return table.groups[held.front().row] == last;
}

}  // namespace gametree
