// Checks a certificate: the strategy for its upper bound, and the proofs of its lower bound. It
// shares no code with the search. docs/certificates.md describes the file.
//
//     c++ -std=c++20 -O3 -march=native -pthread check.cpp -o check
//     ./check [THREADS [--progress]] < proof.cert
//
// It prints its verdict, and what a valid certificate states. --progress is for a program that has
// read the statement itself: that gets the verdict alone, and on standard error the bytes checked.
#include <atomic>
#include <cstdlib>
#include <mutex>
#include <thread>

#include "statement.hpp"

namespace {

constexpr std::string_view kStart = "gametree-certificate 4\n";
constexpr uint64_t kMostLabel = 1 << 26, kMostClaims = 1 << 26, kMostMoves = 1 << 12,
                   kMostProofBytes = 1 << 25;
constexpr uint64_t kMostKept = 1 << 25;  // secrets in the positions that are not made anew

void check_strategy(Input& in, const Statement& stated, const Game& game, Checker& checker) {
  uint64_t total = 0, worst = 0;
  for (std::vector<std::pair<Position, uint64_t>> pending{{stated.start, 1}}; !pending.empty();) {
    const auto [at, asked] = std::move(pending.back());
    pending.pop_back();
    const uint32_t question = uint32_t(in.number(0, game.codes.size() - 1, "a question"));
    require(asked > 1 || stated.first == kNone || question == stated.first,
            "the strategy starts with another question");
    require(game.keeps_to(at.hints, game.codes[question]), "the strategy ignores a hint");
    require(stated.strategies != kConsistent || std::ranges::binary_search(at.secrets, question),
            "the strategy asks a code that cannot be the secret");
    total += at.secrets.size();
    worst = std::max(worst, asked);
    const std::span<Checker::Part> parts = checker.split(at, question);
    std::ranges::sort(parts, std::greater(), &Checker::Part::answer);
    for (const Checker::Part& part : parts) {
      require(asked == 1 || part.at.secrets.size() < at.secrets.size(),
              "a question of the strategy tells nothing", kUnreadable);
      pending.emplace_back(part.at, asked + 1);
    }
  }
  require(worst <= stated.limit, "the strategy does not keep to the limit");
  require((stated.average ? total : worst) == stated.upper,
          "the strategy does not take the upper bound");
}

// A reply opens a claim, or raises one that is still open. So no claims rest on each other.
Proof read_proof(Input& in, Game& game, std::vector<Claim>& claims, uint32_t number) {
  const uint64_t end = in.place + kMostProofBytes, cells = game.palettes * game.colors;
  require(!std::exchange(claims[number].proved, true), "it is proved twice");
  const uint32_t limit = claims[number].limit;
  Proof proof{number};
  for (size_t left = in.number(0, kMostMoves, "the number of symmetries"); left--;)
    proof.symmetries.push_back(game.read_relabeling(in));
  for (size_t left = in.number(0, kMostMoves, "the number of merges"); left--;) {
    const int cell = int(in.number(0, cells - 1, "a cell"));
    proof.merges.emplace_back(cell, int(in.number(0, game.colors - 1, "a color")));
  }
  uint32_t question = 0;
  for (size_t left = in.number(0, limit > 0 ? kMostProofBytes : 0, "the number of replies");
       left--;) {
    question += uint32_t(in.number(0, game.codes.size() - 1 - question, "a question"));
    Reply reply{question, uint32_t(in.number(0, game.win - 1, "an answer"))};
    reply.bound = in.number(0, kMostBound, "a bound");
    if (reply.bound == 0) reply.bound = kInfinite;
    const uint64_t link = in.number(0, 2 * claims.size(), "a link");
    reply.claim = uint32_t(link ? (link - 1) / 2 : claims.size());
    if (!link)
      claims.push_back({0, one_less(limit), number, question, kNone, uint16_t(reply.answer)});
    if (link && link % 2 == 0) reply.relabeling = game.read_relabeling(in);
    Claim& other = claims[reply.claim];
    require(!other.proved, "a reply rests on a claim that is no longer open");
    require(other.limit == one_less(limit), "a reply rests on a claim with another limit");
    other.bound = std::max(other.bound, reply.bound);
    proof.replies.push_back(std::move(reply));
    require(claims.size() <= kMostClaims && in.place <= end, "the certificate is too large",
            kUnreadable);
  }
  return proof;
}

template <class Work>
void for_claim(uint32_t number, Work work) {
  try {
    work();
  } catch (const Refusal& refusal) {
    throw Refusal{refusal.status, "claim " + std::to_string(number) + ": " + refusal.reason};
  }
}

// Calls body(checker, i) for each i below `count`, on as many threads as will start.
template <class Body>
void in_parallel(std::vector<Checker>& checkers, size_t count, Body body) {
  std::atomic<size_t> next{0};
  std::mutex mutex;
  std::exception_ptr failure;
  const auto work = [&](Checker& checker) {
    try {
      for (size_t i; (i = next++) < count;) body(checker, i);
    } catch (...) {
      const std::lock_guard lock(mutex);
      failure = std::current_exception();
      next = count;
    }
  };
  std::vector<std::thread> threads;
  try {
    for (size_t k = 1; k < std::min(count, checkers.size()); k++)
      threads.emplace_back(work, std::ref(checkers[k]));
  } catch (const std::system_error&) {
  }
  work(checkers[0]);
  for (std::thread& thread : threads) thread.join();
  if (failure) std::rethrow_exception(failure);
}

// Proofs are read, prepared and checked in batches. Progress is told in bytes of proofs.
void check_proofs(Input& in, Game& game, Claims& claims, std::vector<Checker>& checkers,
                  bool progress) {
  const uint64_t start = in.place;
  const size_t most = std::min<size_t>(4096, kMostKept / game.codes.size());
  constexpr size_t kBatchBytes = 1 << 20, kPerTask = 16;
  for (size_t proved = 0, kept = 0; proved < claims.list.size();) {
    std::vector<Proof> batch;
    const uint64_t begin = in.place;
    for (; batch.size() < most && in.place < begin + kBatchBytes && proved < claims.list.size();
         proved++) {
      const uint32_t number = uint32_t(in.number(0, claims.list.size() - 1, "a claim's number"));
      for_claim(number, [&] { batch.push_back(read_proof(in, game, claims.list, number)); });
    }
    in_parallel(checkers, batch.size(), [&](Checker& checker, size_t i) {
      for_claim(batch[i].claim, [&] { checker.prepare(batch[i]); });
    });
    std::vector<std::pair<const Proof*, size_t>> tasks;
    for (const Proof& proof : batch) {
      for (size_t k = 0; k < proof.open.size(); k += kPerTask) tasks.emplace_back(&proof, k);
      if (proof.replies.empty() || (kept += 32 + proof.at.secrets.size()) > kMostKept) continue;
      claims.list[proof.claim].kept = uint32_t(claims.kept.size());
      claims.kept.push_back(proof.at);
    }
    in_parallel(checkers, tasks.size(), [&](Checker& checker, size_t i) {
      if (progress && i % 64 == 0)
        std::fprintf(stderr, "%.0f\n", begin - start + double(in.place - begin) * i / tasks.size());
      const Proof& proof = *tasks[i].first;
      for (size_t k = tasks[i].second; k < std::min(tasks[i].second + kPerTask, proof.open.size());
           k++)
        for_claim(proof.claim, [&] { checker.check(proof, proof.open[k]); });
    });
  }
}

void check(Input& in, size_t threads, bool progress) {
  for (char expected : kStart)
    require(in.byte() == expected, "this is no certificate of version 4", kUnreadable);
  for (size_t left = in.number(0, kMostLabel, "the label's length"); left--;) in.byte();
  Game game(in);
  const Statement stated(in, game);
  const Board board(game, stated.strategies, stated.start.secrets);
  Claims claims{{stated.claim()}, {stated.start}, stated.first};
  std::vector<Checker> checkers(threads, Checker(board, claims));
  if (stated.upper > 0) check_strategy(in, stated, game, checkers[0]);
  claims.capacity = checkers[0].count(stated.start);
  check_proofs(in, game, claims, checkers, progress);
  for (int i = 0; i < 4; i++) in.byte();  // Nothing rests on the checksum.
  require(in.at_end(), "the file goes on after its end", kUnreadable);
  std::puts("valid");
  if (!progress) describe(game, stated);
}

}  // namespace

int main(int count, char** arguments) {
#ifdef __x86_64__  // Of the builds that gametree installs, the portable one tells which others run.
  if (count == 2 && arguments[1] == std::string_view("--vectors"))
    return !!__builtin_cpu_supports("avx2") + (__builtin_cpu_supports("avx512bw") &&
                                               __builtin_cpu_supports("avx512vl") &&
                                               __builtin_cpu_supports("avx512dq"));
#endif
  const long threads =
      count > 1 ? std::atol(arguments[1]) : std::max(1u, std::thread::hardware_concurrency());
  try {
    const bool progress = count == 3 && arguments[2] == std::string_view("--progress");
    require(count <= 2 + progress && 1 <= threads && threads <= 1024,
            "usage: check [THREADS [--progress]] < FILE", kUnreadable);
    Input in(stdin);
    check(in, threads, progress);
    return kValid;
  } catch (const Refusal& refusal) {
    std::printf("%s: %s\n", refusal.status == kInvalid ? "invalid" : "unreadable",
                refusal.reason.c_str());
    return refusal.status;
  } catch (const std::bad_alloc&) {
    std::puts("unreadable: there is not enough memory to check it");
    return kUnreadable;
  }
}
