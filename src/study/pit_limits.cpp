#include <algorithm>

#include "import/block_names.hpp"
#include "model/wall_reach.hpp"
#include "pits/padded_mine.hpp"
#include "study/mine_parts.hpp"
#include "study/polygon.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

/// By column of the grid: why it may not be mined, or nothing.
std::vector<std::string_view> closed_columns(const LimitSettings& settings, const Grid& grid,
                                             const Context& context) {
  std::vector<std::string_view> closed(grid.cell_count() / grid.counts().k);
  // Returns how many columns the polygon closes.
  const auto close = [&](const Polygon& polygon, std::string_view what, bool closes_inside,
                         std::string_view reason) {
    const PlacedPolygon placed = place_polygon(polygon, what, grid, context);
    const std::vector<bool>& inside = placed.inside;
    std::vector<bool> is_near(closed.size());
    // A shaft or a creek may be narrower than a block, and must not be mined through.
    const bool holds_no_centroid = closes_inside && std::ranges::count(inside, true) == 0;
    if (settings.standoff || holds_no_centroid) {
      is_near =
          geometry::columns_near(placed.outlines, settings.standoff.value_or(0), grid, context);
    }
    std::size_t count = 0;
    for (std::size_t column = 0; column < closed.size(); ++column) {
      if (inside[column] != closes_inside && !is_near[column]) continue;
      const bool is_stood_off = settings.standoff && inside[column] != closes_inside;
      closed[column] = is_stood_off ? "lies within the standoff" : reason;
      ++count;
    }
    return count;
  };
  if (settings.lease) {
    const std::size_t outside =
        close(*settings.lease, "the lease", false, "lies outside the lease");
    if (outside == closed.size()) {
      reject("the lease holds no block of the model{}; do they share a coordinate system?",
             settings.standoff ? " that is clear of --standoff" : "");
    }
    if (outside == 0) log_note(context, "the lease has no effect: it holds the whole model");
  }
  for (std::size_t zone = 0; zone < settings.exclusions.size(); ++zone) {
    if (close(settings.exclusions[zone], "an exclusion zone", true, "lies in an exclusion zone") ==
        0) {
      log_warning(context, compose("exclusion zone {} holds no block of the model", zone + 1));
    }
  }
  return closed;
}

/// The lease and the exclusions, as far beyond the grid as a wall can go.
ClosedColumns closed_beyond(const Mine& mine, const Study& study, const Context& context) {
  const LimitSettings& settings = study.limits;
  if (mine.sides.edge != Edge::pad || (!settings.lease && settings.exclusions.empty())) return {};
  constexpr int most_cells = 1000;
  const std::optional<double> width =
      std::max(study.solve.min_width, study.analysis.pushback_width);
  Index3 reach = model::farthest_walls(mine, width.value_or(0)).before;
  reach = {std::min(reach.i, most_cells), std::min(reach.j, most_cells), 0};
  const Grid& grid = mine.blocks.grid();
  const Grid bench({grid.counts().i, grid.counts().j, 1}, grid.block_size(), grid.corner(),
                   grid.azimuth());
  const Grid plan = model::Padding(bench, {reach, reach}).outer();
  std::vector<std::uint8_t> is_closed;
  for (const std::string_view reason : closed_columns(settings, plan, without_log(context))) {
    is_closed.push_back(reason.empty() ? 0 : 1);
  }
  return {Index3{} - reach, plan.counts().i, std::move(is_closed)};
}

void warn_of_idle_limits(const LimitSettings& settings, const ModelSource& source,
                         const Context& context) {
  for (const auto& [name, key] : {std::pair(settings.must_mine, "limits.must-mine"),
                                  {settings.must_leave, "limits.must-leave"},
                                  {settings.already_mined, "limits.already-mined"}}) {
    if (name.empty()) continue;
    const SharedArray<double>& flags = source.column(name, formats::Role::flag, key).numbers;
    if (std::find(flags.begin(), flags.end(), 1) != flags.end()) continue;
    log_warning(context, compose("{} has no effect: column {} flags no block", key,
                                 formats::in_quotes(name)));
  }
  if (!settings.lowest_bench) return;
  const double lowest = source.grid.centroid(0).z;
  const double highest = source.grid.centroid(static_cast<Cell>(source.grid.cell_count() - 1)).z;
  if (*settings.lowest_bench > lowest && *settings.lowest_bench <= highest) return;
  log_warning(context,
              compose("--lowest-bench {} {}: the centroids lie from {:.10g} to {:.10g}",
                      *settings.lowest_bench,
                      *settings.lowest_bench > highest ? "leaves nothing to mine" : "has no effect",
                      lowest, highest));
}

SharedArray<Limit> pit_limits(const LimitSettings& settings, const Parts& parts,
                              const BlockModel& blocks, const Context& context) {
  warn_of_idle_limits(settings, parts.source(), context);
  if (!settings.lease && settings.exclusions.empty() && !settings.lowest_bench &&
      settings.must_mine.empty() && settings.must_leave.empty()) {
    return {};
  }
  const auto flags = [&](const std::string& name, std::string_view key) {
    if (name.empty()) return SharedArray<double>();
    return parts.greatest(parts.source().column(name, formats::Role::flag, key).numbers, 0);
  };
  const SharedArray<double> must_mine = flags(settings.must_mine, "limits.must-mine");
  const SharedArray<double> must_leave = flags(settings.must_leave, "limits.must-leave");
  const Grid& grid = blocks.grid();
  const std::vector<std::string_view> closed = closed_columns(settings, grid, context);

  ZeroedArray<Limit> limits(grid.cell_count());
  for (Cell first = 0; first < limits.size(); first += closed.size()) {
    const bool too_deep = settings.lowest_bench && grid.centroid(first).z < *settings.lowest_bench;
    for (Cell cell = first; cell < first + closed.size(); ++cell) {
      // A wall may pass through air beyond a limit.
      if (blocks.is_air(cell)) continue;
      std::string_view reason = too_deep ? "lies below the lowest bench" : closed[cell - first];
      if (!must_leave.empty() && must_leave[cell] != 0) reason = "must also be left";
      if (!reason.empty()) limits[cell] = Limit::must_leave;
      if (must_mine.empty() || must_mine[cell] == 0) continue;
      if (!reason.empty()) {
        reject("the limits conflict: {} must be mined, but {}",
               importer::describe_cell(parts.source(), cell), reason);
      }
      limits[cell] = Limit::must_mine;
    }
  }
  return std::move(limits).share();
}

}  // namespace

void set_limits(Mine& mine, const Study& study, const Parts& parts, const Context& context) {
  mine.limits = pit_limits(study.limits, parts, mine.blocks, context);
  mine.sides.closed = closed_beyond(mine, study, context);
  const Margin margin = parts.source().margin;
  if (margin.empty()) return;
  mine.limits =
      pits::with_margin_barred({mine.limits.begin(), mine.limits.end()}, mine.blocks, mine.sides,
                               model::Padding::of_outer(parts.grid(), margin));
}

}  // namespace pitcut::study
