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

void blank_markers(std::span<double> heights, const std::filesystem::path& file,
                   const Context& context) {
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
    log_warning(context, fmt::format("{}: {} of {} heights are {}, which marks a missing one; they "
                                     "are left out",
                                     file.string(), entry.second, heights.size(), marker));
  }
}

/// A spike is the extreme height on the side of `sign`, if few points have it and it lies further
/// from all the others than several times their range.
void warn_of_spike(std::span<const double> heights, double sign, const std::filesystem::path& file,
                   const Context& context) {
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
  log_warning(context,
              fmt::format("{}: {} of {} heights are {}, and the nearest other is {}; if that is a "
                          "spike, correct it, or list it in --missing",
                          file.string(), at_extreme, heights.size(), sign * extreme, sign * next));
}

}  // namespace

void blank_listed_heights(std::span<double> heights, MissingMarks& marks) {
  for (std::size_t at = 0; at < marks.listed.size(); ++at) {
    const std::optional<double> mark = read_number(marks.listed[at]);
    for (double& height : heights) {
      if (height != mark) continue;
      height = std::nan("");
      marks.met.insert(at);
    }
  }
}

void screen_heights(std::span<double> heights, const std::filesystem::path& file,
                    const Context& context) {
  blank_markers(heights, file, context);
  if (std::all_of(heights.begin(), heights.end(),
                  [](double height) { return std::isnan(height); })) {
    reject("{}: every height is missing or NODATA", file.string());
  }
  for (const double sign : {-1, 1}) warn_of_spike(heights, sign, file, context);
}

}  // namespace pitcut::formats
