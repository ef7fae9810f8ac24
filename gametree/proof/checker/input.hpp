// Reading the numbers of a certificate, and refusing it.
#pragma once

#include <cstdint>
#include <cstdio>
#include <string>

enum Status { kValid = 0, kInvalid = 1, kUnreadable = 2 };

struct Refusal {
  Status status;
  std::string reason;
};

inline void require(bool holds, const char* reason, Status status = kInvalid) {
  if (!holds) throw Refusal{status, reason};
}

class Input {
 public:
  explicit Input(std::FILE* file) : file_(file) {}

  uint8_t byte() {
    const int next = getc_unlocked(file_);
    require(next != EOF, "the file is cut short", kUnreadable);
    place++;
    return uint8_t(next);
  }

  // Seven bits to a byte, lowest first, in at most eight bytes.
  uint64_t number(uint64_t least, uint64_t most, const char* what) {
    uint64_t value = 0;
    for (int shift = 0; shift < 56; shift += 7) {
      const uint8_t next = byte();
      value |= uint64_t(next & 127) << shift;
      if (next < 128 && least <= value && value <= most) return value;
      if (next < 128) break;
    }
    throw Refusal{kUnreadable, std::string(what) + " is out of range"};
  }

  bool at_end() { return getc_unlocked(file_) == EOF; }

  uint64_t place = 0;

 private:
  std::FILE* file_;
};
