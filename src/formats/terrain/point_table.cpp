#include "formats/terrain/point_table.hpp"

#include <algorithm>
#include <array>

#include "formats/table/column_names.hpp"
#include "formats/table/rows.hpp"
#include "support/reject.hpp"
#include "support/spelling.hpp"

namespace pitcut::formats {
namespace {

/// The columns of x, y and z. Points in plan need no z.
std::optional<AxisColumns> named_columns(std::vector<std::string> names, std::size_t axes) {
  for (std::string& name : names) {
    const std::string initial = lower_case(name);
    if (initial == "e" || initial == "n") name = initial == "e" ? "east" : "north";
  }
  if (const std::optional<AxisColumns> all = find_centroid_columns(names)) return all;
  names.emplace_back("z");
  std::optional<AxisColumns> named = find_centroid_columns(names);
  if (!named || axes == 2) return named;
  if (names.size() != 4) return std::nullopt;
  // Of three columns, the one that is left is the height, whatever it is called.
  (*named)[2] = 3 - (*named)[0] - (*named)[1];
  return named;
}

std::vector<Vec3> read_points(TextFile& file, std::size_t axes, MissingMarks& marks,
                              const Context& context) {
  const ReadSettings settings{.missing = marks.listed};
  Layout layout = read_layout(file, settings, {});
  const std::optional<AxisColumns> named = named_columns(layout.names, axes);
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
  const auto skips_a_number = [](Vec3 a, Vec3 b) { return b.x != a.x + 1; };
  if (!named && layout.width > axes && points.size() > 2 &&
      std::adjacent_find(points.begin(), points.end() - 1, skips_a_number) == points.end() - 1) {
    reject("{}: the first column seems to number the points; add a header that names x and y",
           file.path().string());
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
