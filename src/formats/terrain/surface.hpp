#pragma once

#include <filesystem>
#include <functional>
#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>
#include <vector>

#include "formats/drawing/drawing.hpp"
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

/// The ground over each column of a grid, with i running fastest.
struct ColumnHeights {
  std::vector<double> heights{};
  /// The columns that lie more than a block beyond the data.
  std::size_t unreached = 0;
  /// The corners in plan of the data.
  Vec3 low{};
  Vec3 high{};
};

[[nodiscard]] bool is_esri_grid(TextFile& file);
[[nodiscard]] Surface read_esri_grid(TextFile& file, MissingMarks& marks, const Context& context);

[[nodiscard]] bool is_surfer_grid(TextFile& file);
[[nodiscard]] Surface read_surfer_grid(TextFile& file, MissingMarks& marks, const Context& context);

/// From its faces, or else from the triangles between its lines and points. `chosen` says whether
/// the user has chosen its layers.
[[nodiscard]] ColumnHeights heights_from_drawing(Drawing drawing, bool chosen, const Grid& grid,
                                                 MissingMarks& marks, const Context& context);

/// At each place, a plane through the nearest points, weighted by their closeness.
[[nodiscard]] Surface surface_through(std::vector<Vec3> points);

/// The height over each column of `grid`, with i running fastest, from a drawing, a grid or a
/// table of points. `layer` lists a drawing's layers, or names a workbook's sheet. Throws
/// `InputError` if the file does not reach the model.
[[nodiscard]] std::vector<double> read_ground(const std::filesystem::path& file,
                                              const std::string& layer, const Grid& grid,
                                              MissingMarks& marks, const Context& context);

}  // namespace pitcut::formats
