#pragma once

#include <filesystem>
#include <pitcut/context.hpp>
#include <span>
#include <utility>
#include <vector>

#include "formats/table/missing_marks.hpp"

namespace pitcut::formats {

/// Finds the heights in a file that are not the ground's.
class HeightScreen {
 public:
  HeightScreen(std::filesystem::path file, MissingMarks& marks, const Context& context)
      : file_(std::move(file)), marks_(marks), context_(context) {}

  /// Turns into NaN the heights that the user lists, and markers such as a -9999 with nothing near
  /// it. Throws `InputError` if no height is left.
  void blank_missing(std::span<double> heights);

  /// Throws `InputError` if a spike among those heights takes `ground` more than `tolerance` beyond
  /// all the others.
  void refuse_spikes(std::span<const double> ground, double tolerance) const;

 private:
  /// A highest or lowest height that few points have, far from all the others.
  struct Spike {
    double height = 0;
    std::size_t count = 0;
    double nearest_other = 0;
  };

  void blank_markers(std::span<double> heights) const;
  /// `sign` is 1 to look at the highest, and -1 for the lowest.
  void find_spike(std::span<const double> heights, double sign);

  std::filesystem::path file_;
  MissingMarks& marks_;
  const Context& context_;
  std::vector<Spike> spikes_;
};

}  // namespace pitcut::formats
