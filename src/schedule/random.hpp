#pragma once

#include <cstddef>
#include <cstdint>

namespace pitcut::schedule {

/// SplitMix64 (Steele, Lea and Flood 2014). A search draws several numbers for each move, and the
/// standard's generators are slower, and its distributions differ between platforms.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9E37'79B9'7F4A'7C15;
    bits = (bits ^ bits >> 30) * 0xBF58'476D'1CE4'E5B9;
    bits = (bits ^ bits >> 27) * 0x94D0'49BB'1331'11EB;
    return bits ^ bits >> 31;
  }

  /// Requires a count from 1 to 2^32.
  std::size_t below(std::size_t count) { return (next() >> 32) * count >> 32; }

  bool one_in(std::size_t chances) { return below(chances) == 0; }

 private:
  std::uint64_t state_;
};

}  // namespace pitcut::schedule
