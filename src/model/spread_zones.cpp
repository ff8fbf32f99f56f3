#include <pitcut/mine.hpp>

#include "model/checks.hpp"
#include "model/nearest_column.hpp"

namespace pitcut {

void spread_zones(std::span<std::uint16_t> zone, const Grid& grid) {
  model::require_length(zone.size(), grid.cell_count(), "slope zones");
  const std::size_t bench = zone.size() / grid.counts().k;
  for (std::size_t cell = bench; cell < zone.size(); ++cell) {
    if (zone[cell] == no_zone) zone[cell] = zone[cell - bench];
  }
  for (std::size_t cell = zone.size() - bench; cell-- > 0;) {
    if (zone[cell] == no_zone) zone[cell] = zone[cell + bench];
  }
  std::vector<bool> known(bench);
  for (std::size_t column = 0; column < bench; ++column) known[column] = zone[column] != no_zone;
  const std::vector<std::uint32_t> nearest =
      model::nearest_known(std::move(known), grid.counts().i);
  for (std::size_t first = 0; first < zone.size(); first += bench) {
    for (std::size_t at = 0; at < bench; ++at) zone[first + at] = zone[first + nearest[at]];
  }
}

}  // namespace pitcut
