#include "formats/terrain/point_table.hpp"

#include <array>

#include "formats/table/column_names.hpp"
#include "formats/table/rows.hpp"
#include "support/reject.hpp"

namespace pitcut::formats {
namespace {

std::vector<Vec3> read_points(TextFile& file, std::size_t axes, MissingMarks& marks,
                              const Context& context) {
  const ReadSettings settings{.missing = marks.listed};
  Layout layout = read_layout(file, settings, {});
  std::vector<std::string> names = layout.names;
  if (axes == 2) names.emplace_back("z");
  const std::optional<AxisColumns> named = find_centroid_columns(names);
  // With more columns and no names to go by, the first might be a point's number.
  if (!named && (layout.width < axes || layout.width > 3)) {
    reject("{} has {} columns; it needs just {}, or a header that names them", file.path().string(),
           layout.width, axes == 2 ? "x and y" : "x, y and z");
  }
  if (layout.names.empty()) layout.names = {"x", "y", "z"};

  std::vector<ColumnUse> uses;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    uses.push_back({named ? (*named)[axis] : axis, axis == 2 ? Role::elevation : Role::coordinate});
  }
  Rows rows = read_rows(file, layout, uses, settings, context);
  std::vector<Vec3> points(rows.index.count);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    const SharedArray<double> numbers = std::move(rows.columns[axis].numbers).into_rows();
    const auto member = std::array{&Vec3::x, &Vec3::y, &Vec3::z}[axis];
    for (std::size_t row = 0; row < points.size(); ++row) points[row].*member = numbers[row];
  }
  marks.met.merge(rows.columns.back().findings.marks_met);
  return points;
}

}  // namespace

std::vector<Vec3> read_corners(TextFile& file, const Context& context) {
  MissingMarks none;
  return read_points(file, 2, none, context);
}

std::vector<Vec3> read_heights(TextFile& file, MissingMarks& marks, const Context& context) {
  return read_points(file, 3, marks, context);
}

}  // namespace pitcut::formats
