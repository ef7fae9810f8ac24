// The most that each step of the main path can gain, for some prices; see prices.hpp.
//
// Earlier steps may have taken off any of a side's secrets, so a step gets the best subset of each
// side. Without weights, that is the dearest few, and `rests` bounds their total. With weights, a
// side is cut into chunks whose subsets are all solved: a strategy for the side serves each chunk,
// so their totals add up to no more than its own.
#pragma once

#include "lopsided/sides.hpp"

namespace gametree {

class Takings {
 public:
  // `weights` and all prices are by row.
  Takings(Context& context, Thread& thread, const Sides& sides, std::span<const double> weights);

  // What the first step pays for all sides of this split.
  double first_cost(size_t split) const { return first_costs_[split]; }

  // Finds the best gains of so many later steps. They are counted from 0, for the second question.
  void rate(Thread& thread, std::span<const double> prices, size_t steps);
  static double questions_at(size_t step) { return double(step + 2); }
  double gain(size_t step) const { return best_.gains[step]; }
  // Lowers the slopes of the secrets that give this step its gain.
  void take(size_t step, std::span<double> slopes) const;

 private:
  using Row = Sides::Row;
  struct Chunk {
    uint32_t first_row, size, first_offer;
  };
  // Some secrets of a chunk. Their worth is their prices less their own total.
  struct Offer {
    double worth, mass;
    double gain(double questions) const { return worth - questions * mass; }
  };
  // Gains and the splits that make them. These are doubles too, so that one vector loop sets both.
  struct Best {
    void reset(size_t size);
    void offer(size_t place, double gain, double split) {
      splits[place] = gain > gains[place] ? split : splits[place];
      gains[place] = std::max(gains[place], gain);
    }
    std::vector<double> gains, splits;
  };

  // Returns the total of all of it.
  double add_chunk(Context& context, Thread& thread, Sides::Rows rows, bool wins);
  std::span<const Chunk> chunks_of(size_t split) const;
  // With weights, offer i is for the subset whose bits are i + 1. Else it is for the dearest i + 1.
  size_t offer_count(size_t rows) const { return has_weights_ ? (size_t{1} << rows) - 1 : rows; }
  std::span<const Offer> offers_of(const Chunk& chunk) const;
  void offer_subsets(const Chunk& chunk, std::span<const double> prices);
  void offer_dearest(const Chunk& chunk, std::span<const double> prices);
  void rate_each_step(size_t split);

  const Sides& sides_;
  const std::span<const double> weights_;
  const bool has_weights_;
  std::vector<Chunk> chunks_;
  std::vector<uint32_t> first_chunks_;  // by split, and then the end
  std::vector<double> first_costs_;     // by split
  std::vector<Row> rows_;
  std::vector<double> totals_;  // one for each offer
  std::vector<Offer> offers_;
  size_t largest_side_ = 0;

  Best best_, best_by_size_;
  std::vector<double> questions_, of_split_, of_chunk_;  // by step
};

}  // namespace gametree
