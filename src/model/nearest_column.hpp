#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace pitcut::model {

/// For each place of a plan that is `width` wide, the nearest that is `known`, by steps along the
/// axes. A known place is its own nearest, and so is every place when none is known.
inline std::vector<std::uint32_t> nearest_known(std::vector<bool> known, std::size_t width) {
  std::vector<std::uint32_t> nearest(known.size());
  std::vector<std::uint32_t> queue;
  for (std::uint32_t place = 0; place < known.size(); ++place) {
    nearest[place] = place;
    if (known[place]) queue.push_back(place);
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const std::size_t from = queue[next];
    const auto reach = [&](bool exists, std::size_t to) {
      if (!exists || known[to]) return;
      known[to] = true;
      nearest[to] = nearest[from];
      queue.push_back(static_cast<std::uint32_t>(to));
    };
    reach(from % width > 0, from - 1);
    reach(from % width + 1 < width, from + 1);
    reach(from >= width, from - width);
    reach(from + width < known.size(), from + width);
  }
  return nearest;
}

}  // namespace pitcut::model
