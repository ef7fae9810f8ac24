// Reading back the proofs that a stopped prover has written. They say which claims there are, and
// which are still open, so nothing else needs to be stored. They are not checked here.
#include <stdexcept>

#include "proving/prover.hpp"

namespace gametree {
namespace {

class ProofReader {
 public:
  explicit ProofReader(std::string_view bytes) : bytes_(bytes) {}

  bool at_end() const { return bytes_.empty(); }

  uint64_t number(uint64_t most = UINT64_MAX) {
    uint64_t value = 0;
    for (int shift = 0; shift < 56 && !at_end(); shift += 7) {
      const auto byte = uint8_t(bytes_.front());
      bytes_.remove_prefix(1);
      value |= uint64_t(byte & 127) << shift;
      if (byte >= 128) continue;
      if (value <= most) return value;
      break;
    }
    throw std::invalid_argument("it is no proof of this claim");
  }

  void skip(uint64_t numbers) {
    while (numbers-- > 0) number();
  }

 private:
  std::string_view bytes_;
};

}  // namespace

void Prover::take_up(std::string_view proofs) {
  const auto numbers_for_permutation = [](int size) { return (size + 5) / 7; };
  const uint64_t numbers_for_relabeling =
      numbers_for_permutation(game_.p) + game_.palettes() * numbers_for_permutation(game_.c);
  for (ProofReader reader(proofs); !reader.at_end();) {
    const auto number = uint32_t(reader.number(claims_.size() - 1));
    claims_[number].proved = true;
    reader.skip(reader.number() * numbers_for_relabeling);  // the symmetries
    reader.skip(reader.number() * 2);                       // the merges
    Question question = 0;
    for (uint64_t replies = reader.number(); replies > 0; replies--) {
      question += Question(reader.number(game_.question_count() - 1 - question));
      const int answer = int(reader.number(game_.win() + unused_answers())) - unused_answers();
      const auto stated = uint32_t(reader.number(kInfinite));
      const uint32_t bound = stated == 0 ? kInfinite : stated;
      const uint64_t link = reader.number(2 * claims_.size());
      if (link == 0) {
        claims_.push_back({number, question, answer, one_less(claims_[number].depth), bound});
        continue;
      }
      Claim& other = claims_[(link - 1) / 2];
      other.bound = std::max(other.bound, bound);
      if (link % 2 == 0) reader.skip(numbers_for_relabeling);
    }
  }
}

}  // namespace gametree
