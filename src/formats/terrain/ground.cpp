#include <algorithm>
#include <atomic>

#include "formats/drawing/drawing_files.hpp"
#include "formats/terrain/point_table.hpp"
#include "formats/terrain/surface.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::formats {
namespace {

ColumnHeights heights_from_surface(const Surface& surface, const Grid& grid,
                                   const Context& context) {
  const double margin = std::max(grid.block_size().x, grid.block_size().y);
  std::vector<double> heights(grid.cell_count() / grid.counts().k);
  std::atomic<std::size_t> beyond = 0;
  parallel_for(std::size_t{0}, heights.size(), [&](std::size_t column) {
    throw_if_stopped(context);
    const Vec3 at = grid.centroid(static_cast<Cell>(column));
    heights[column] = surface.height(at.x, at.y);
    if (at.x < surface.low.x - margin || at.x > surface.high.x + margin ||
        at.y < surface.low.y - margin || at.y > surface.high.y + margin) {
      ++beyond;
    }
  });
  return {std::move(heights), beyond, surface.low, surface.high};
}

Surface read_surface(TextFile& text, MissingMarks& marks, const Context& context) {
  if (is_esri_grid(text)) return read_esri_grid(text, marks, context);
  if (is_surfer_grid(text)) return read_surfer_grid(text, marks, context);
  return surface_through(read_heights(text, marks, context));
}

}  // namespace

std::vector<double> read_ground(const std::filesystem::path& file, const std::string& layer,
                                const Grid& grid, MissingMarks& marks, const Context& context) {
  TextFile text(file, {.name = layer, .option = "--topography-layer"});
  std::optional<Drawing> drawing = read_drawing(text, layer, context);
  if (!layer.empty() && !drawing && text.sheet() == nullptr) {
    log_warning(context, fmt::format("--topography-layer has no effect: {} has no layers or sheets",
                                     file.string()));
  }
  ColumnHeights ground =
      drawing ? heights_from_drawing(std::move(*drawing), !layer.empty(), grid, marks, context)
              : heights_from_surface(read_surface(text, marks, context), grid, context);
  if (ground.unreached == ground.heights.size()) {
    reject(
        "{} covers x {} to {} and y {} to {}, which misses the model at x {}, y {}; do they share "
        "a coordinate system?",
        file.string(), ground.low.x, ground.high.x, ground.low.y, ground.high.y, grid.corner().x,
        grid.corner().y);
  }
  if (ground.unreached > 0) {
    log_warning(context,
                fmt::format("{} does not reach {} of the model's {} columns; they take the height "
                            "of its nearest edge",
                            file.string(), ground.unreached, ground.heights.size()));
  }
  return std::move(ground.heights);
}

}  // namespace pitcut::formats
