#include "keys/worst_cost.hpp"

#include <stdexcept>

#include "keys/goal_pieces.hpp"
#include "tuning/keys.hpp"
#include "tuning/work.hpp"

namespace gametree {

struct WorstCost::Choice {
  Question question;
  KeyTable::Answer hardest;  // It is the likeliest to be lost, and is tried first.
  float merit = 0;
};

// Room for one call. Positions are far too many to get new memory each.
struct WorstCost::Frame {
  Bits rows, open, telling;
  std::vector<Choice> choices;
  LostRows lost;
};

// What one thread works with.
struct WorstCost::Desk {
  explicit Desk(KeyContext& context)
      : store(context.table, context.kernels, context.news,
              context.use("lost-sets") ? context.store_bytes : 0),
        pieces(context.table, context.kernels) {}

  LostRowsStore store;
  GoalPieces pieces;
  Bits spare;
  std::vector<std::unique_ptr<Frame>> frames;
  size_t frames_in_use = 0;

  // A frame for as long as it lasts.
  class Loan {
   public:
    explicit Loan(Desk& desk) : desk_(desk) {
      if (desk.frames_in_use == desk.frames.size())
        desk.frames.push_back(std::make_unique<Frame>());
      frame_ = desk.frames[desk.frames_in_use++].get();
    }
    ~Loan() { desk_.frames_in_use--; }
    Frame* operator->() const { return frame_; }

   private:
    Desk& desk_;
    Frame* frame_;
  };
};

// The questions of one position, of which each is refuted or tried.
class WorstCost::Attempt {
 public:
  Attempt(WorstCost& search, Thread& thread, Place place, Allowance allowance, KeyWidth width,
          LostRows& lost)
      : search_(search),
        table_(search.table_),
        thread_(thread),
        desk_(search.desk(thread)),
        frame_(desk_),
        place_(place),
        allowance_(allowance),
        width_(width),
        lost_(lost) {
    const size_t affordable = table_.affordable(allowance.cost);
    frame_->open.resize(place.telling.size());
    for (size_t word = 0; word < place.telling.size(); word++)
      frame_->open[word] = place.telling[word] & bits::below(affordable, word);
    lost.clear();
    desk_.store.refute(thread, place.path, allowance, frame_->open, lost);
  }

  bool is_open() const { return bits::first(frame_->open) != bits::kNone; }

  // Near the end of a game, trying a question takes less time than rating it.
  std::optional<Win> as_they_come(KeyTable::Row some_row) {
    for (Question question; !won_ && (question = bits::first(frame_->open)) != bits::kNone;) {
      const KeyTable::Row row = lost_.some_row == bits::kNone ? some_row : lost_.some_row;
      ask(thread_, {question, table_.answers(question, row)[0]});
    }
    return won_;
  }

  std::optional<Win> best_first(bool shared) {
    rate();
    const std::vector<Choice>& choices = frame_->choices;
    is_shared_ = shared && search_.context_.threads > 1;
    KeyWidth tries = 0;
    thread_.until(choices.size(), shared, [&](Thread& thread, size_t i) {
      {
        const std::unique_lock lock = locked();
        if (!bits::has(frame_->open, choices[i].question) || tries == width_) return false;
        tries++;
      }
      return ask(thread, choices[i]);
    });
    return won_;
  }

 private:
  // A question is the better, the fewer pairs with different goals its worst answer leaves.
  void rate() {
    desk_.pieces.cut(place_.rows);
    const PairCount all = desk_.pieces.count(place_.rows);
    frame_->telling.assign(place_.telling.begin(), place_.telling.end());
    place_.telling = frame_->telling;
    frame_->choices.clear();
    size_t counted = 0;
    bits::each(frame_->open, [&](Question question) {
      Choice choice{question, table_.first_answer[question]};
      uint64_t most_rows = 0, most_pairs = 0;
      for (auto answer = choice.hardest; answer < table_.first_answer[question + 1]; answer++) {
        const PairCount part = desk_.pieces.count(table_.givers(answer));
        if (part.pairs > most_pairs) choice.hardest = answer;
        most_pairs = std::max(most_pairs, part.pairs);
        most_rows = std::max(most_rows, part.rows);
      }
      counted += table_.answers(question);
      if (most_rows == all.rows) return bits::remove(frame_->telling, question);
      choice.merit = float(all.pairs - most_pairs) / float(table_.costs[question]);
      frame_->choices.push_back(choice);
    });
    std::ranges::sort(frame_->choices, {}, [](const Choice& choice) {
      return std::pair(-choice.merit, choice.question);
    });
    thread_.spend((all.rows + counted * (desk_.pieces.size() / 4 + 2)) * kScalarCost);
  }

  // Whether the question wins. If not, it is closed, with all that the same lost set refutes.
  bool ask(Thread& thread, Choice choice) {
    const Desk::Loan part(search_.desk(thread));
    const Total price = table_.costs[choice.question];
    const KeyTable::Answer first = table_.first_answer[choice.question];
    Total dearest = 0;
    for (size_t i = 0; i < table_.answers(choice.question); i++) {
      const KeyTable::Answer other = KeyTable::Answer(first + i - 1);
      const KeyPath path{place_.path, i == 0 ? choice.hardest : other + (other >= choice.hardest)};
      bits::intersect(place_.rows, table_.givers(path.answer), part->rows);
      const std::optional<Win> rest = search_.search(thread, {part->rows, &path, place_.telling},
                                                     allowance_.after(price), width_, part->lost);
      if (rest) {
        dearest = std::max(dearest, rest->cost);
        continue;
      }
      const std::unique_lock lock = locked();
      lost_.add(table_, part->lost.some_row, part->lost.whole);
      bits::remove(frame_->open, choice.question);
      if (search_.context_.use("supersets"))
        close_questions(frame_->open, part->lost.whole, table_.affordable(price - 1));
      return false;
    }
    const std::unique_lock lock = locked();
    won_ = Win{price + dearest, choice.question};
    return true;
  }

  std::unique_lock<std::mutex> locked() {
    return is_shared_ ? std::unique_lock(mutex_) : std::unique_lock<std::mutex>();
  }

  WorstCost& search_;
  const KeyTable& table_;
  Thread& thread_;
  Desk& desk_;
  const Desk::Loan frame_;
  Place place_;
  const Allowance allowance_;
  const KeyWidth width_;
  bool is_shared_ = false;
  std::mutex mutex_;  // guards the open questions, and what follows
  LostRows& lost_;
  std::optional<Win> won_;
};

WorstCost::WorstCost(KeyContext& context)
    : context_(context), table_(context.table), desks_(context.threads) {}

WorstCost::~WorstCost() = default;

WorstCost::Desk& WorstCost::desk(const Thread& thread) {
  std::unique_ptr<Desk>& desk = desks_[thread.number];
  if (!desk) desk = std::make_unique<Desk>(context_);
  return *desk;
}

std::optional<WorstCost::Win> WorstCost::wins(Thread& thread, Place place, Allowance allowance,
                                              KeyWidth width) {
  LostRows lost;
  return search(thread, place, allowance, width, lost);
}

std::optional<WorstCost::Win> WorstCost::search(Thread& thread, Place place, Allowance allowance,
                                                KeyWidth width, LostRows& lost) {
  const auto pair = table_.pair_apart(place.rows, place.rows);
  thread.spend(kCallCost + place.rows.size() * kWordCost);
  if (!pair) return Win{0};

  // 1. Few questions are decided at once, and so is a set with many goals.
  const int reach = table_.reach(allowance.cost, allowance.questions);
  if (reach <= 1) {
    lost.clear();
    lost.add(table_, pair->one);
    lost.add(table_, pair->other);
    if (reach == 0) return std::nullopt;
    if (const auto win = with_one_question(thread, place, allowance.cost, lost)) return win;
    desk(thread).store.add(thread, lost, place.path, allowance);
    return std::nullopt;
  }
  if (context_.use("capacity") &&
      context_.crowds.refute(place.rows, allowance, lost, desk(thread).spare))
    return std::nullopt;

  // 2. The lost sets that are known refute most questions, and often all. Questions that are not
  // put in order may tell nothing, and a cheap one could be asked for ever. So they are counted.
  const bool is_ordered = reach >= tuning::kOrderedFrom;
  const Allowance counted{allowance.cost, is_ordered ? allowance.questions : reach};
  Attempt attempt(*this, thread, place, counted, width, lost);

  // 3. The memo. What a narrow search has not won is kept apart, since it proves nothing.
  const bool is_remembered = reach >= tuning::kRememberedFrom && attempt.is_open();
  const bool is_complete = width == kEveryQuestion || !is_ordered;
  Key key, failure_key;
  if (is_remembered) {
    bits::each(place.rows, [&](KeyTable::Row row) { key += table_.keys[row]; });
    key = key.salted(topic(Topic::kWorst, allowance.questions));
    failure_key = is_complete ? key : key.salted(topic(Topic::kNarrow, width));
    const Bounds known = context_.recall(key);
    if (known.upper <= allowance.cost) return Win{known.upper, known.question};
    if (std::max(known.lower, context_.recall(failure_key).lower) > allowance.cost) {
      bits::each(place.rows, [&](KeyTable::Row row) { lost.add(table_, row); });
      return std::nullopt;
    }
  }

  // 4. The questions that are left.
  const uint64_t start = thread.spent();
  const std::optional<Win> win = !is_ordered || !attempt.is_open()
                                     ? attempt.as_they_come(pair->one)
                                     : attempt.best_first(reach >= tuning::kKeySharedFrom);
  if (is_remembered && win)
    context_.remember(key, {0, win->cost, win->question}, thread.spent() - start);
  if (win) return win;
  if (is_remembered) context_.remember(failure_key, {allowance.cost + 1}, thread.spent() - start);
  if (lost.some_row == bits::kNone) {  // It can afford no question that tells.
    lost.add(table_, pair->one);
    lost.add(table_, pair->other);
  }
  if (is_complete) desk(thread).store.add(thread, lost, place.path, allowance);
  return std::nullopt;
}

// It must tell apart each pair that is surely apart. `lost` starts with one such pair, and gets
// another for each question that is left.
std::optional<WorstCost::Win> WorstCost::with_one_question(Thread& thread, Place place, Total cost,
                                                           LostRows& lost) {
  const size_t affordable = table_.affordable(cost);
  Bits& open = desk(thread).spare;
  open.resize(lost.whole.size());
  for (size_t word = 0; word < open.size(); word++)
    open[word] = place.telling[word] & bits::below(affordable, word) & ~lost.whole[word];
  for (Question question; (question = bits::first(open)) != bits::kNone;) {
    // A pair with a row that the set has already keeps it small.
    const KeyTable::Answer likeliest = table_.answers(question, lost.some_row)[0];
    auto pair = table_.pair_apart(place.rows, table_.givers(likeliest));
    for (auto answer = table_.first_answer[question];
         !pair && answer < table_.first_answer[question + 1]; answer++)
      if (answer != likeliest) pair = table_.pair_apart(place.rows, table_.givers(answer));
    thread.spend(kCallCost / 4);
    if (!pair) return Win{table_.costs[question], question};
    lost.add(table_, pair->one);
    lost.add(table_, pair->other);
    for (size_t word = 0; word < open.size(); word++)
      open[word] &= table_.differing(pair->one, pair->other, word);
    bits::remove(open, question);
  }
  return std::nullopt;
}

// Where one question will do, a search for two might begin with one that tells nothing.
std::optional<WorstCost::Win> WorstCost::simplest_win(Thread& thread, Place place,
                                                      Allowance allowance, KeyWidth width) {
  const std::optional<Win> at_once = wins(thread, place, {allowance.cost, 1}, width);
  return at_once ? at_once : wins(thread, place, allowance, width);
}

void WorstCost::strategy(Thread& thread, Place place, Allowance allowance, KeyWidth width,
                         bool thrifty, Preorder& tree) {
  std::optional<Win> win = simplest_win(thread, place, allowance, width);
  if (!win) win = simplest_win(thread, place, allowance, kEveryQuestion);
  if (!win) throw std::logic_error("a position that was won is lost");
  if (win->question == kNoQuestion) return;
  if (thrifty && !tree.empty())
    while (const auto cheaper =
               simplest_win(thread, place, {win->cost - 1, allowance.questions}, width))
      win = cheaper;
  tree.push_back(win->question);
  const Allowance rest =
      Allowance{win->cost, allowance.questions}.after(table_.costs[win->question]);
  Bits part;
  for (auto answer = table_.first_answer[win->question];
       answer < table_.first_answer[win->question + 1]; answer++) {
    const KeyPath path{place.path, answer};
    bits::intersect(place.rows, table_.givers(answer), part);
    strategy(thread, {part, &path, place.telling}, rest, width, thrifty, tree);
  }
}

}  // namespace gametree
