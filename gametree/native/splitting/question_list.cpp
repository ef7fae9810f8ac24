#include "splitting/question_list.hpp"

#include <algorithm>
#include <numeric>

namespace gametree {

void QuestionList::assign(const Game& game, Questions questions) {
  codes_.assign(questions.begin(), questions.end());
  stride_ = (size() + kTile - 1) / kTile * kTile;
  pegs_.resize(game.p * stride_);
  for (int i = 0; i < game.p && stride_ > 0; i++) {
    uint8_t* const row = &pegs_[i * stride_];
    std::fill_n(row + stride_ - kTile, kTile, game.pegs(questions[0])[i]);
    for (size_t place = 0; place < questions.size(); place++)
      row[place] = game.pegs(questions[place])[i];
  }
}

const QuestionList& ReducedLists::find(const Twins& twins, bool drop_settled, Relabeling& to_list) {
  const Shape shape = game_.own_palettes() ? sort_own_palettes(twins, drop_settled, to_list)
                                           : sort_shared_palette(twins, to_list);
  if (const auto found = lists_.find(shape); found != lists_.end()) return found->second;

  if (listed_ > std::min(32 * game_.question_count(), kMaxCodes)) lists_.clear(), listed_ = 0;
  std::vector<Question> codes;
  Pegs prefix{};
  list(shape, prefix, 0, codes);
  listed_ += codes.size() + kTile;
  return lists_.try_emplace(shape, game_, codes).first->second;
}

// The shape has an entry for each color that is asked: 1 if it is a twin of the one before.
ReducedLists::Shape ReducedLists::sort_shared_palette(const Twins& twins,
                                                      Relabeling& to_list) const {
  const int c = game_.c;
  std::array<uint8_t, kMaxColors> order, class_size{};
  std::iota(order.begin(), order.begin() + c, 0);
  for (int x = 0; x < c; x++) class_size[twins.leader(x)]++;
  const auto place = [&](int x) {
    return std::tuple(game_.repeats && twins.dead(x), class_size[twins.leader(x)], twins.leader(x),
                      x);
  };
  std::sort(order.begin(), order.begin() + c, [&](int x, int y) { return place(x) < place(y); });

  to_list = Relabeling::identity(game_);
  Shape shape;
  for (int rank = 0; rank < c; rank++) {
    const int x = order[rank];
    to_list.color[x] = uint8_t(rank);
    const bool follows = twins.leader(x) != x;
    if (!(follows && game_.repeats && twins.dead(x))) shape.push_back(follows);
  }
  return shape;
}

// The shape says how many colors are asked at each peg.
ReducedLists::Shape ReducedLists::sort_own_palettes(const Twins& twins, bool drop_settled,
                                                    Relabeling& to_list) const {
  const int p = game_.p, c = game_.c;
  Pegs asked{};
  for (int i = 0; i < p; i++) {
    int live = 0, spare = c;
    for (int x = 0; x < c; x++) live += !twins.dead(i * c + x);
    for (int x = 0; x < c; x++) {
      const int cell = i * c + x;
      const bool ask = twins.leader(cell) == x && !(drop_settled && live == 1 && twins.dead(cell));
      to_list.color[cell] = uint8_t(ask ? asked[i]++ : --spare);
    }
  }
  Shape shape(p, 0);
  for (int i = 0; i < p; i++) {
    int rank = 0;
    for (int j = 0; j < p; j++) rank += std::pair(asked[j], j) < std::pair(asked[i], i);
    to_list.peg[i] = uint8_t(rank);
    shape[rank] = char(asked[i]);
  }
  return shape;
}

void ReducedLists::list(const Shape& shape, Pegs& prefix, int length,
                        std::vector<Question>& codes) const {
  if (length == game_.p) return codes.push_back(game_.code(prefix));
  const auto used = [&](int x) { return std::count(prefix.begin(), prefix.begin() + length, x); };
  for (int x = 0, colors = game_.own_palettes() ? uint8_t(shape[length]) : int(shape.size());
       x < colors; x++) {
    // Twins first appear in their order.
    if (!game_.own_palettes() && ((shape[x] && !used(x - 1)) || (!game_.repeats && used(x))))
      continue;
    prefix[length] = uint8_t(x);
    list(shape, prefix, length + 1, codes);
  }
}

}  // namespace gametree
