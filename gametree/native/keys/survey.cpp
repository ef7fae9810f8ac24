#include "keys/survey.hpp"

#include "tuning/work.hpp"

namespace gametree {
namespace {

// Adds up the parts that one question makes.
class PartAdder {
 public:
  PartAdder(const KeyTable& table, HeldView held) : table_(table), held_(held) {}

  // The answers that some row may give. Each one's part must be taken before the next call.
  std::span<const KeyTable::Answer> add_up(Question question) {
    given_.clear();
    first_ = table_.first_answer[question];
    sums_.resize(std::max(sums_.size(), table_.answers(question)));
    for (const HeldRow& one : held_) {
      const auto answers = table_.answers(question, one.row);
      if (answers.size() == 1) {
        add(answers[0], one.row, one.weight, one.weighed_log);
        continue;
      }
      const Total share = one.weight / answers.size();
      const double weighed_log = Spread::weighed_log(share);
      for (KeyTable::Answer answer : answers) add(answer, one.row, share, weighed_log);
    }
    return given_;
  }

  Spread take(KeyTable::Answer answer) {
    Sum& sum = sums_[answer - first_];
    sum.end_group();
    return std::exchange(sum, {}).spread;
  }

 private:
  struct Sum {
    Spread spread;
    uint32_t group = KeyTable::kWild;  // the latest
    Total of_group = 0;
    double weighed_log = 0;  // of that, or negative if it is yet to be found

    void end_group() {
      spread.sum += weighed_log < 0 ? Spread::weighed_log(of_group) : weighed_log;
    }
  };

  void add(KeyTable::Answer answer, KeyTable::Row row, Total weight, double weighed_log) {
    Sum& sum = sums_[answer - first_];
    if (sum.spread.rows++ == 0) given_.push_back(answer);
    sum.spread.mass += weight;
    const uint32_t group = table_.groups[row];
    if (group == KeyTable::kWild) {
      sum.spread.wild += weight;
      sum.spread.has_wild = true;
    } else if (group == sum.group) {
      sum.of_group += weight;
      sum.weighed_log = -1;
    } else {
      sum.end_group();
      sum.spread.groups++;
      sum.group = group;
      sum.of_group = weight;
      sum.weighed_log = weighed_log;
    }
  }

  const KeyTable& table_;
  const HeldView held_;
  KeyTable::Answer first_ = 0;
  std::vector<Sum> sums_;
  std::vector<KeyTable::Answer> given_;
};

// The entropy of the groups, times their weight.
double information_of(const KeyTable& table, HeldView held) {
  Spread all;
  Total of_group = 0;
  for (size_t i = 0; i < held.size() && table.groups[held[i].row] != KeyTable::kWild; i++) {
    of_group += held[i].weight;
    if (i + 1 < held.size() && table.groups[held[i + 1].row] == table.groups[held[i].row]) continue;
    all.groups++;
    all.mass += of_group;
    all.sum += Spread::weighed_log(std::exchange(of_group, 0));
  }
  return all.information();
}

}  // namespace

Survey::Survey(const KeyContext& context, Thread& thread, HeldView held,
               std::span<const Question> questions) {
  const KeyTable& table = context.table;
  for (const HeldRow& one : held) mass += one.weight;
  PartAdder adder(table, held);
  Entropy entropy;
  options.reserve(questions.size());
  for (Question question : questions) {
    Option option{question, table.costs[question] * mass, 0, 0, uint32_t(parts_.size())};
    const auto answers = adder.add_up(question);
    bool tells = false;
    for (KeyTable::Answer answer : answers) {
      const Spread part = adder.take(answer);
      tells |= part.rows < held.size();
      option.largest = std::max(option.largest, part.rows);
      if (!part.is_surely_over()) parts_.push_back({answer, 0, part});
    }
    thread.spend((held.size() + 2 * answers.size()) * kScalarCost);
    if (!tells) {
      parts_.resize(option.first_part);
      continue;
    }
    option.end_part = uint32_t(parts_.size());
    options.push_back(option);
    if (options.size() == 1 && parts_.empty()) return;
    entropy.add_question(question, table.costs[question], steady_log(double(answers.size())));
  }

  entropy.sort();
  const double information = information_of(table, held);
  for (Option& option : options) {
    double told = information;
    for (uint32_t place = option.first_part; place < option.end_part; place++) {
      Part& part = parts_[place];
      const double left = part.spread.information();
      told -= left;
      if (context.use("entropy")) part.least = entropy.least(part.spread, left, option.question);
      option.least += part.least;
    }
    option.merit = float(told / double(table.costs[option.question]));
  }
}

}  // namespace gametree
