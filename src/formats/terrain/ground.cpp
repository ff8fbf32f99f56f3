#include <algorithm>
#include <atomic>

#include "formats/terrain/point_table.hpp"
#include "formats/terrain/surface.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::formats {

std::vector<double> read_ground(const std::filesystem::path& file, const Grid& grid,
                                MissingMarks& marks, const Context& context) {
  TextFile text(file);
  const Surface surface = is_esri_grid(text) ? read_esri_grid(text, marks, context)
                                             : surface_through(read_heights(text, marks, context));
  const double margin = std::max(grid.block_size().x, grid.block_size().y);
  std::vector<double> ground(grid.cell_count() / grid.counts().k);
  std::atomic<std::size_t> beyond = 0;
  parallel_for(std::size_t{0}, ground.size(), [&](std::size_t column) {
    throw_if_stopped(context);
    const Vec3 at = grid.centroid(static_cast<Cell>(column));
    ground[column] = surface.height(at.x, at.y);
    if (at.x < surface.low.x - margin || at.x > surface.high.x + margin ||
        at.y < surface.low.y - margin || at.y > surface.high.y + margin) {
      ++beyond;
    }
  });
  if (beyond == ground.size()) {
    reject(
        "{} covers x {} to {} and y {} to {}, which misses the model at x {}, y {}; do they share "
        "a coordinate system?",
        file.string(), surface.low.x, surface.high.x, surface.low.y, surface.high.y,
        grid.corner().x, grid.corner().y);
  }
  if (beyond > 0) {
    log_warning(context,
                fmt::format("{} does not reach {} of the model's {} columns; they take the height "
                            "of its nearest edge",
                            file.string(), beyond.load(), ground.size()));
  }
  return ground;
}

}  // namespace pitcut::formats
