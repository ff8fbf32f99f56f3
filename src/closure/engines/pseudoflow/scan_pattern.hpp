#pragma once

// Finds which of a node's implicit neighbours carry certain one-byte tags. Offsets that lie close
// together form a run, which one 16-byte comparison tests. Runs are packed into 64-bit words, with
// a bit for each offset.

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "closure/network.hpp"

namespace pitcut::closure {

struct ScanRun {
  static constexpr int width = 16;

  Offset first;
  /// Bit n is set if `first + n` is an offset of the pattern.
  std::uint16_t lanes;
  /// Where lane 0 goes in the word.
  std::uint16_t shift;
};

class ScanPattern {
 public:
  static constexpr std::size_t word_bits = 64;

  explicit ScanPattern(std::vector<Offset> offsets);

  /// The runs of each word.
  [[nodiscard]] const std::vector<std::vector<ScanRun>>& words() const { return words_; }

  /// Bits are numbered through all words.
  [[nodiscard]] Offset offset_of(std::size_t bit) const { return offset_of_bit_[bit]; }

  /// Requires that `offset` is one of the pattern's.
  [[nodiscard]] std::size_t bit_of(Offset offset) const;

 private:
  std::vector<std::vector<ScanRun>> words_;
  std::vector<Offset> offset_of_bit_;  // never falls, holes and unused bits included
};

/// The tags from `first` to `first + extra`.
struct TagRange {
  std::uint8_t first;
  std::uint8_t extra = 0;

  [[nodiscard]] bool holds(std::uint8_t tag) const {
    return static_cast<std::uint8_t>(tag - first) <= extra;
  }
};

/// Returns a word whose bit is set where `centre[offset]` is in the range. It may read up to
/// `ScanRun::width` bytes from the start of each run.
using MatchRuns = std::uint64_t (*)(const std::uint8_t* centre, std::span<const ScanRun> runs,
                                    TagRange range);

struct ScanKernel {
  MatchRuns match;
  std::string_view instructions;
};

/// The best kernel that this processor runs, or the scalar one. All give the same words.
[[nodiscard]] ScanKernel choose_scan_kernel(bool vectorise);

}  // namespace pitcut::closure
