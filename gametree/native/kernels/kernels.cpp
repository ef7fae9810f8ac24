// Questions lie across the lanes, and each loop runs over the secrets.
//
// No standard container or algorithm is used here or in what this includes: see lanes.hpp.
#include "kernels/kernels.hpp"

#include "kernels/alike.hpp"
#include "kernels/bit_sets.hpp"
#include "kernels/few_answers.hpp"
#include "kernels/many_answers.hpp"
#include "kernels/one_question.hpp"
#include "kernels/pair_masks.hpp"
#include "kernels/rare_marks.hpp"
#include "kernels/row_pairs.hpp"
#include "kernels/sizes_by_mixtures.hpp"
#include "kernels/weights.hpp"

namespace gametree {

extern const Kernels KERNELS_SYMBOL = {
    KERNELS_NAME,
    [](const Scores& scores, size_t begin, size_t end, uint8_t* const* rows) {
      (scores.many ? many::score : few::score)(scores, begin, end, rows);
    },
    [](const Scores& scores, size_t begin, size_t end, int enough, MostParts& most) {
      const auto count = scores.many
                             ? (many::wide(scores) ? many::count_parts<2> : many::count_parts<1>)
                         : scores.rows ? few::count_parts_from<few::TableSource>
                                       : few::count_parts_from<few::DirectSource>;
      return count(scores, begin, end, enough, most);
    },
    [](const Scores& scores, size_t begin, size_t end, Best& best) {
      const auto raise = scores.many
                             ? (many::wide(scores) ? many::best_rated<2> : many::best_rated<1>)
                         : scores.rows ? few::best_rated_from<few::TableSource>
                                       : few::best_rated_from<few::DirectSource>;
      raise(scores, begin, end, best);
    },
    mixed::best_rated,
    [](const Scores& scores, size_t begin, size_t end, Filter& filter, Candidate* kept) {
      const auto count = scores.many
                             ? (many::wide(scores) ? many::count_sizes<2> : many::count_sizes<1>)
                         : scores.rows ? few::count_sizes_from<few::TableSource>
                                       : few::count_sizes_from<few::DirectSource>;
      return count(scores, begin, end, filter, kept);
    },
    mixed::count_sizes,
    weights::weigh,
    mixed::some_fits,
    one::score,
    one::select,
    one::measure,
    alike::in_tile,
    row_pairs::sift,
    row_pairs::count_alike,
    row_pairs::count_left,
    pair_masks::remove,
    pair_masks::count_telling,
    pair_masks::first_of_two,
    rare::bound_parts,
    rare::places_over,
    bit_sets::count_differing,
    bit_sets::count_part,
    bit_sets::common_members,
};

}  // namespace gametree
