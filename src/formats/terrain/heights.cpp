#include "formats/terrain/heights.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "formats/table/markers.hpp"
#include "formats/text/numbers.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::formats {
namespace {

/// Ground lies at 999 often enough. Rasters of 16 bits mark a gap with their extreme numbers.
bool may_mark_no_height(double height) {
  return (is_nines(height) && (height < 0 || height > 1000)) || height == -32768 ||
         height == -32767 || height == 32767 || height == 65535;
}

}  // namespace

void HeightScreen::blank_markers(std::span<double> heights) const {
  std::map<double, std::size_t> counts;
  for (const double height : heights) {
    if (!std::isnan(height) && may_mark_no_height(height)) ++counts[height];
  }
  for (const auto& entry : counts) {
    const double marker = entry.first;
    const bool is_level_ground = entry.second == heights.size() && std::abs(marker) < 1000;
    if (is_level_ground || std::any_of(heights.begin(), heights.end(), [&](double height) {
          return is_neighbour_of(marker, height) && !may_mark_no_height(height);
        })) {
      continue;
    }
    std::replace(heights.begin(), heights.end(), marker, std::numeric_limits<double>::quiet_NaN());
    log_warning(context_, compose("{}: {} of {} heights are {}, which marks a missing one; they "
                                  "are left out",
                                  file_.string(), entry.second, heights.size(), marker));
  }
}

void HeightScreen::find_spike(std::span<const double> heights, double sign) {
  constexpr double least_gap = 100;
  constexpr double infinity = std::numeric_limits<double>::infinity();
  double extreme = -infinity;
  for (const double height : heights) extreme = std::fmax(extreme, sign * height);
  double next = -infinity;
  double opposite = infinity;
  std::size_t at_extreme = 0;
  std::size_t others = 0;
  for (const double height : heights) {
    if (std::isnan(height)) continue;
    ++(sign * height == extreme ? at_extreme : others);
    if (sign * height == extreme) continue;
    next = std::max(next, sign * height);
    opposite = std::min(opposite, sign * height);
  }
  if (others <= at_extreme || extreme - next <= std::max(least_gap, 3 * (next - opposite))) return;
  spikes_.push_back({sign * extreme, at_extreme, sign * next});
}

void HeightScreen::blank_missing(std::span<double> heights) {
  for (std::size_t at = 0; at < marks_.listed.size(); ++at) {
    const std::optional<double> mark = read_number(marks_.listed[at]);
    for (double& height : heights) {
      if (height != mark) continue;
      height = std::nan("");
      marks_.met.insert(at);
    }
  }
  blank_markers(heights);
  if (std::all_of(heights.begin(), heights.end(),
                  [](double height) { return std::isnan(height); })) {
    reject("{}: every height is missing or NODATA", file_.string());
  }
  for (const double sign : {-1, 1}) find_spike(heights, sign);
}

void HeightScreen::refuse_spikes(std::span<const double> ground, double tolerance) const {
  for (const Spike& spike : spikes_) {
    const double sign = spike.height > spike.nearest_other ? 1 : -1;
    const bool shows = std::any_of(ground.begin(), ground.end(), [&](double height) {
      return sign * (height - spike.nearest_other) > tolerance;
    });
    if (!shows || trusts_odd_numbers(marks_.listed, marks_.met)) continue;
    reject(
        "{}: the height of {} points is {}, and the nearest other is {}; give --missing={} if that "
        "is a "
        "spike, or --missing=none if it is ground",
        file_.string(), spike.count, spike.height, spike.nearest_other, spike.height);
  }
}

}  // namespace pitcut::formats
