#include <fmt/format.h>

#include <algorithm>
#include <pitcut/basis.hpp>
#include <variant>
#include <vector>

#include "import/model_source.hpp"

namespace pitcut {
namespace {

std::string slope_text(const Mine& mine) {
  const auto* cones = std::get_if<SlopeCones>(&mine.slopes);
  if (cones == nullptr) return "as the listed precedence gives";
  std::vector<double> angles;
  for (const Slope& zone : cones->zones) {
    for (const Slope::Bearing& bearing : zone.bearings()) angles.push_back(bearing.angle);
  }
  const auto [flattest, steepest] = std::minmax_element(angles.begin(), angles.end());
  if (*flattest == *steepest) return fmt::format("{:.6g}°", *flattest);
  return fmt::format("{:.6g}° to {:.6g}°, by {}", *flattest, *steepest,
                     cones->zones.size() == 1            ? "azimuth"
                     : cones->rule == SlopeRule::layered ? "zone"
                                                         : "the lower block's zone");
}

}  // namespace

Basis basis_of(const LoadedStudy& loaded, const ValueSettings& values) {
  const Mine& mine = loaded.mine;
  Basis basis{.slope = slope_text(mine),
              .factor_scales_revenue =
                  values.value.empty() && !mine.blocks.values().destinations().empty()};
  if (loaded.has_positions && (!loaded.source || loaded.source->has_block_size)) {
    basis.block_size = mine.blocks.grid().block_size();
  }
  if (std::holds_alternative<SlopeCones>(mine.slopes)) basis.edge = mine.sides.edge;
  return basis;
}

std::string Basis::factor_name() const {
  return factor_scales_revenue ? "revenue factor" : "value factor";
}

std::string Basis::block_size_text() const {
  if (!block_size) return "";
  return fmt::format("{:.8g} × {:.8g} × {:.8g}", block_size->x, block_size->y, block_size->z);
}

std::string Basis::edge_text() const {
  if (!edge) return "";
  return fmt::format("{}, so {} the model's sides", name(*edge),
                     edge == Edge::pad       ? "a wall pays for the waste beyond"
                     : edge == Edge::contain ? "no wall crosses"
                                             : "nothing is paid for beyond");
}

std::string Basis::text() const {
  return fmt::format("{}Slope: {}.{}", block_size ? "Block size: " + block_size_text() + ". " : "",
                     slope, edge ? " Edge: " + edge_text() + "." : "");
}

}  // namespace pitcut
