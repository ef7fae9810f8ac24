// Writes the proofs of a certificate, as docs/certificates.md describes them.
//
// Claims are proved from the largest set down. All that is asked of a set is then known by its
// turn, so each is proved once, and those of one size can be shared among threads.
#pragma once

#include <map>
#include <unordered_map>

#include "proving/demands.hpp"

namespace gametree {

class Prover {
 public:
  Prover(Context& context, Position start, int depth, uint32_t bound,
         std::optional<Question> first);

  // The next proofs, or nothing after the last.
  std::string more(Thread& thread);

 private:
  static constexpr uint32_t kNotKept = UINT32_MAX;
  struct Claim {
    uint32_t parent;
    Question question;
    int answer, depth;
    uint32_t bound, kept = kNotKept;
  };
  // The open claims of one size, each with the relabeling to its canonical form.
  struct Waiting {
    struct Hash {
      size_t operator()(Key key) const { return key.low; }
    };
    std::unordered_map<Key, uint32_t, Hash> places;
    std::vector<uint32_t> numbers;
    std::string forms;
  };

  std::vector<Secret> secrets_of(uint32_t number) const;
  void write(uint32_t number, const Demands& demands);
  void write_link(uint32_t number, const Demand& demand);
  void write_relabeling(const Relabeling& relabeling);
  void write_number(uint64_t value);
  Relabeling unpacked(std::string_view form) const;

  Context& context_;
  const Game& game_;
  const Hints hints_;
  const std::optional<Question> first_;
  std::vector<Claim> claims_;
  std::map<size_t, Waiting, std::greater<>> waiting_;
  std::vector<uint32_t> due_;  // what is left of the size at hand, last first
  std::vector<std::vector<Secret>> kept_;
  size_t kept_secrets_ = 0;
  std::string bytes_;
};

}  // namespace gametree
