#include "closure/engines/pseudoflow/first_labels.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>

namespace pitcut::closure {
namespace {

constexpr std::uint8_t farthest_tag = 250;  // of a node that is this far away, or farther

/// Returns the highest tag in the row, short of `farthest_tag`.
std::uint8_t measure_row(std::size_t begin, std::size_t length, std::span<const Offset> offsets,
                         NodeBytes& tags) {
  const NodeBytes::Row nearest = tags.lowest_at(begin, offsets);
  std::uint8_t* row = &tags[begin];
  std::uint8_t highest = 0;
  for (std::size_t n = 0; n < length; ++n) {
    const std::uint8_t tag = std::min<std::uint8_t>(nearest[n] - 1, farthest_tag - 2) + 2;
    row[n] = row[n] == unmeasured_tag ? tag : row[n];
    highest = std::max<std::uint8_t>(highest, row[n] == farthest_tag ? 0 : row[n]);
  }
  return highest;
}

}  // namespace

bool can_measure_distances(std::span<const Node> seeds, std::span<const Offset> offsets) {
  if (offsets.empty()) return false;
  if (offsets.front() > 0) return std::is_sorted(seeds.begin(), seeds.end());
  return offsets.back() < 0 && std::is_sorted(seeds.begin(), seeds.end(), std::greater());
}

std::uint8_t measure_distances(std::span<const Node> seeds, std::span<const Offset> offsets,
                               NodeBytes& tags) {
  // No arc joins two nodes of a row.
  const auto longest = std::min<std::size_t>(
      std::min(std::abs(offsets.front()), std::abs(offsets.back())), NodeBytes::row_length);
  std::uint8_t highest = 2;
  for (std::size_t n = seeds.size(); n-- > 0;) {
    const std::size_t seed = seeds[n];
    if (tags[seed] != unmeasured_tag) continue;
    const std::size_t length = offsets.front() > 0 ? std::min(longest, seed + 1) : longest;
    const std::size_t begin = offsets.front() > 0 ? seed + 1 - length : seed;
    highest = std::max(highest, measure_row(begin, length, offsets, tags));
  }
  return highest + 2;
}

}  // namespace pitcut::closure
