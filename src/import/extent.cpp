#include "import/extent.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "formats/terrain/ground.hpp"
#include "support/memory_budget.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::importer {
namespace {

double cells_to_span(double length, double side) {
  return std::max(std::ceil(length / side - 1e-9), 0.0);
}

std::string grid_of(Vec3 counts) {
  return fmt::format("a grid of {:.0f} x {:.0f} x {:.0f} cells", counts.x, counts.y, counts.z);
}

/// Filled cells must be solved as well as held, so this counts the memory for both.
void require_room_to_fill(Vec3 counts, double most_cells, std::size_t columns, const Message& cause,
                          std::string_view advice) {
  constexpr double least_bytes_to_solve = 60;
  const double cells = counts.x * counts.y * counts.z;
  const double bytes = cells * (least_bytes_to_solve + 16 * static_cast<double>(columns));
  if (cells > most_cells) {
    reject(
        "{} makes {}, which is over the limit of {:.0f} for this file, and would take about "
        "{:.1f} GB; {}",
        cause, grid_of(counts), most_cells, bytes / 1e9, advice);
  }
  require_memory(bytes, compose("{} makes {}, which", cause, grid_of(counts)), advice);
}

}  // namespace

Extent extend(const Frame& frame, Box box, std::size_t rows, std::size_t columns,
              const ReadSettings& settings, formats::MissingMarks& marks, const Context& context) {
  if (settings.pad > 0 && !settings.fill) {
    reject("--pad needs --fill DENSITY: cells that stay air would be mined for free");
  }
  const Grid inner = world_grid(frame, box);
  const Vec3 size = inner.block_size();
  Vec3 counts{1.0 * box.counts.i, 1.0 * box.counts.j, 1.0 * box.counts.k};
  require_memory((2 + 8.0 * static_cast<double>(columns)) * static_cast<double>(inner.cell_count()),
                 grid_of(counts), "use a smaller model or larger blocks");
  Extent extent{box};
  if (settings.pad > 0) {
    const Vec3 pad{cells_to_span(settings.pad, size.x), cells_to_span(settings.pad, size.y), 0};
    counts = {counts.x + 2 * pad.x, counts.y + 2 * pad.y, counts.z};
    require_room_to_fill(counts, most_cells_for(rows), columns, compose("--pad {}", settings.pad),
                         "pad by no more than the pit's depth over the tangent of its slope");
    const Index3 cells{static_cast<int>(pad.x), static_cast<int>(pad.y), 0};
    extent.box = {box.first - cells, box.counts + cells + cells};
  }
  if (settings.topography.empty()) return extent;

  extent.ground = formats::read_ground(settings, world_grid(frame, extent.box), marks, context);
  const double highest = *std::max_element(extent.ground.begin(), extent.ground.end());
  const double least_cover = settings.cut_by_topography == true ? 0 : size.z / 2;
  const double benches = cells_to_span(highest - inner.corner().z - least_cover, size.z);
  if (!settings.fill || benches <= counts.z) return extent;

  const std::string cause =
      fmt::format("filling from the model's top at {:.10g} up to the ground of {} at {:.10g}",
                  inner.corner().z + counts.z * size.z, settings.topography.string(), highest);
  constexpr std::string_view advice =
      "look for a spike in the topography, or another unit or datum";
  require_room_to_fill({counts.x, counts.y, benches}, most_cells_for(rows), columns, cause, advice);
  constexpr double most_cover_benches = 200;
  if (benches - counts.z > std::max(most_cover_benches, 3 * counts.z)) {
    reject("{} adds {} benches; {}. If that cover is real, export the model up to the ground",
           cause, benches - counts.z, advice);
  }
  extent.box.counts.k = static_cast<int>(benches);
  return extent;
}

}  // namespace pitcut::importer
