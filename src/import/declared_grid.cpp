#include "import/declared_grid.hpp"

#include <fmt/format.h>

#include <cmath>
#include <string>

#include "support/compose.hpp"
#include "support/runtime.hpp"
#include "support/spelling.hpp"

namespace pitcut::importer {
namespace {

bool is_multiple(double length, double step) {
  return std::abs(std::remainder(length, step)) <= step / 100;
}

/// Datamine keeps local centroids in XC, YC and ZC, and adds the world's under any name.
bool are_world_centroids(Vec3 first, const formats::AxisColumns& columns,
                         const formats::Layout& layout) {
  const std::string name = lower_case(layout.names[columns[0]]);
  if (name.find("world") != std::string::npos) return true;
  const auto distance = [&](Vec3 to) {
    return std::hypot(first.x - to.x, first.y - to.y, first.z - to.z);
  };
  const formats::DeclaredGrid& declared = layout.declared;
  const double to_world = distance(declared.world_origin.value_or(Vec3()));
  const double to_local = distance(declared.origin.value_or(Vec3()));
  if (name == "xc") return 20 * to_world < to_local;
  return formats::find_name(layout.names, "xc") || to_world < to_local;
}

/// Tests the first block that is as high as a parent. Only its elevation is used, since no rotation
/// changes that.
bool are_evidently_centres(const formats::PositionChunk& chunk, Vec3 origin, Vec3 size) {
  for (std::size_t row = 0; row < chunk.size(); ++row) {
    if (chunk.has_sides() && std::abs(chunk.sides[2][row] / size.z - 1) > 0.005) continue;
    return is_multiple(chunk.centres[2][row] - size.z / 2 - origin.z, size.z);
  }
  return false;
}

std::string spelt(Vec3 point) {
  return fmt::format("{:.12g},{:.12g},{:.12g}", point.x, point.y, point.z);
}

bool sizes_agree(Vec3 given, Vec3 declared, bool may_reblock) {
  for (int axis = 0; axis < 3; ++axis) {
    const double ratio = components(given)[axis] / components(declared)[axis];
    if (ratio < 0.99 || !is_multiple(ratio, 1) || (!may_reblock && ratio > 1.01)) return false;
  }
  return true;
}

bool origins_agree(Vec3 given, const formats::DeclaredGrid& declared, bool may_be_any_corner) {
  const Vec3 origin = declared.world_origin.value_or(declared.origin.value_or(given));
  const Vec3 offset =
      Grid({1, 1, 1}, {1, 1, 1}, origin, declared.rotation.value_or(0)).to_local(given);
  if (!may_be_any_corner) return std::hypot(offset.x, offset.y, offset.z) < 0.01;
  // With no size to judge by, rows that miss the given origin's lattice are refused later.
  return !declared.block_size || (is_multiple(offset.x, declared.block_size->x) &&
                                  is_multiple(offset.y, declared.block_size->y) &&
                                  is_multiple(offset.z, declared.block_size->z));
}

}  // namespace

formats::DeclaredGrid declared_for(Chunks chunks, const formats::AxisColumns& columns,
                                   const formats::Layout& layout) {
  formats::DeclaredGrid declared = layout.declared;
  if (declared.world_origin && are_world_centroids(chunks.front().centre(0), columns, layout)) {
    declared.origin = declared.world_origin;
    declared.world_origin.reset();
  }
  if (declared.anchor && declared.origin && declared.block_size &&
      are_evidently_centres(chunks.front(), *declared.origin, *declared.block_size)) {
    declared.anchor = 0.5;
  }
  return declared;
}

void warn_of_contradictions(const ReadSettings& settings, const formats::Layout& layout,
                            bool has_centroids, bool has_sides, const Context& context) {
  const formats::DeclaredGrid& declared = layout.declared;
  const auto warn = [&](const Message& option, const std::string& given, const std::string& said) {
    log_warning(context, compose("{} {} is used, but the header of {} gives {}", option, given,
                                 layout.title(), said));
  };
  if (settings.grid && declared.counts && *settings.grid != *declared.counts) {
    const auto counts = [](Index3 of) { return fmt::format("{},{},{}", of.i, of.j, of.k); };
    warn("--grid", counts(*settings.grid), counts(*declared.counts));
  }
  if (settings.block_size && declared.block_size &&
      !sizes_agree(*settings.block_size, *declared.block_size, has_sides)) {
    warn("--block-size", spelt(*settings.block_size), spelt(*declared.block_size));
  }
  if (settings.rotation && declared.rotation &&
      std::abs(std::remainder(*settings.rotation - *declared.rotation, 360)) > 0.01) {
    warn("--rotation", fmt::to_string(*settings.rotation), fmt::to_string(*declared.rotation));
  }
  if (settings.origin &&
      !origins_agree(*settings.origin, declared, has_centroids && !declared.world_origin)) {
    warn("--origin", spelt(*settings.origin),
         spelt(declared.world_origin.value_or(declared.origin.value_or(Vec3()))));
  }
  if (settings.positions && declared.anchor &&
      *declared.anchor != (*settings.positions == Positions::corner ? 0 : 0.5)) {
    warn("--positions", *settings.positions == Positions::corner ? "corner" : "centroid",
         *declared.anchor == 0.5 ? "centres" : "corners");
  }
}

}  // namespace pitcut::importer
