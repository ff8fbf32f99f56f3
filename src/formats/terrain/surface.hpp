#pragma once

#include <filesystem>
#include <functional>
#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>
#include <vector>

#include "formats/table/missing_marks.hpp"
#include "formats/text/text_file.hpp"

namespace pitcut::formats {

/// The ground, in world coordinates.
struct Surface {
  /// Defined everywhere: beyond the data it carries on level from their edge. Thread-safe.
  std::function<double(double x, double y)> height;
  /// The corners in plan of the data.
  Vec3 low{};
  Vec3 high{};
};

[[nodiscard]] bool is_esri_grid(TextFile& file);
/// Bilinear between the centres of its cells. A cell with no data takes the nearest that has some.
[[nodiscard]] Surface read_esri_grid(TextFile& file, MissingMarks& marks, const Context& context);

/// At each place, a plane through the nearest points, weighted by their closeness.
[[nodiscard]] Surface surface_through(std::vector<Vec3> points);

/// The height over each column of `grid`, with i running fastest, from an ESRI ASCII grid or a
/// table of points. Throws `InputError` if the file does not reach the model.
[[nodiscard]] std::vector<double> read_ground(const std::filesystem::path& file, const Grid& grid,
                                              MissingMarks& marks, const Context& context);

}  // namespace pitcut::formats
