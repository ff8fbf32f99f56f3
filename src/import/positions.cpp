#include "import/positions.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace pitcut::importer {

std::vector<Level> levels_of(Chunks chunks, int axis, const SideFilter& only) {
  constexpr std::size_t batch = 1 << 10;
  std::vector<Level> levels;
  std::size_t join_at = batch;
  const bool is_filtered = only[0] || only[1] || only[2];
  for (const formats::PositionChunk& chunk : chunks) {
    const formats::CodedColumn& centres = chunk.centres[axis];
    std::vector<std::uint32_t> counts = centres.counts;
    for (std::size_t row = 0; is_filtered && row < chunk.size(); ++row) {
      const auto differs = [&](int along) {
        return only[along] && std::abs(chunk.sides[along][row] / *only[along] - 1) > 0.005;
      };
      if (differs(0) || differs(1) || differs(2)) --counts[centres.codes[row]];
    }
    for (std::size_t code = 0; code < counts.size(); ++code) {
      if (counts[code] > 0) levels.push_back({centres.values[code], 1.0 * counts[code]});
    }
    if (levels.size() < join_at) continue;
    levels = join_levels(std::move(levels), 0);
    join_at = batch + 2 * levels.size();
  }
  return join_levels(std::move(levels), 0);
}

SideRange side_range(Chunks chunks, int axis) {
  SideRange range{std::numeric_limits<double>::max(), 0};
  for (const formats::PositionChunk& chunk : chunks) {
    for (const double side : chunk.sides[axis].values) {
      range = {std::min(range.smallest, side), std::max(range.largest, side)};
    }
  }
  return range;
}

double lowest_edge(Chunks chunks, int axis) {
  double lowest = chunks.front().centres[axis][0];
  for (const formats::PositionChunk& chunk : chunks) {
    for (std::size_t row = 0; row < chunk.size(); ++row) {
      lowest = std::min(lowest, chunk.centres[axis][row] - chunk.sides[axis][row] / 2);
    }
  }
  return lowest;
}

double least_gap(Chunks chunks, int axis) {
  const std::vector<Level> levels = levels_of(chunks, axis);
  double least = 0;
  for (std::size_t at = 1; at < levels.size(); ++at) {
    const double gap = levels[at].at - levels[at - 1].at;
    least = at == 1 ? gap : std::min(least, gap);
  }
  return least;
}

std::optional<double> first_count(Chunks chunks, int axis) {
  constexpr double most = 1e5;
  const auto could_count = [](double at) { return at == std::floor(at) && std::abs(at) < most; };
  for (const formats::PositionChunk& chunk : chunks) {
    const std::vector<double>& values = chunk.centres[axis].values;
    if (!std::all_of(values.begin(), values.end(), could_count)) return std::nullopt;
  }
  const std::vector<Level> levels = levels_of(chunks, axis);
  std::size_t ones = 0;
  for (std::size_t at = 1; at < levels.size(); ++at) {
    ones += static_cast<int>(levels[at].at - levels[at - 1].at == 1);
  }
  if (levels.size() > 1 && 2 * ones < levels.size()) return std::nullopt;
  return levels.front().at;
}

}  // namespace pitcut::importer
