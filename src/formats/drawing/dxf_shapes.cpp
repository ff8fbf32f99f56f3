#include "formats/drawing/dxf_shapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/limits.hpp"
#include "formats/text/text_file.hpp"

namespace pitcut::formats {
namespace {

// The flags of a POLYLINE. The first is also that of an LWPOLYLINE and a SPLINE.
constexpr int closed_flag = 1;
constexpr int fitted_flag = 4;
constexpr int line_in_3d_flag = 8;
constexpr int polygon_mesh_flag = 16;
constexpr int closed_across_flag = 32;
constexpr int polyface_flag = 64;

Shape::Kind line_kind(const DxfEntity& entity) {
  return entity.has_flag(closed_flag) ? Shape::Kind::closed_line : Shape::Kind::open_line;
}

std::vector<Vec3> lightweight_points(const DxfEntity& entity) {
  const double elevation = entity.number(dxf_code::elevation);
  entity.require_numbers({dxf_code::point, dxf_code::point + 10, dxf_code::bulge});
  std::vector<BulgedCorner> corners;
  for (const auto [code, number] : entity.groups) {
    if (code == dxf_code::point) corners.push_back({{number, 0, elevation}});
    if (code == dxf_code::point + 10 && !corners.empty()) corners.back().at.y = number;
    if (code == dxf_code::bulge && !corners.empty()) corners.back().bulge = number;
  }
  return polyline_points(corners, entity.has_flag(closed_flag), entity.own_frame());
}

/// After group 93, each face is its count of corners, then their places among the points.
void add_mesh(const DxfEntity& entity, Layer layer, Drawing& drawing) {
  const std::vector<Vec3> points = entity.points();
  entity.require_numbers({90, 93});
  auto group = std::find_if(entity.groups.begin(), entity.groups.end(),
                            [](DxfEntity::Group one) { return one.code == 93; });
  if (group == entity.groups.end()) return;
  double left_in_list = group++->number;
  const auto take = [&](std::size_t bound) {
    if (group == entity.groups.end() || group->code != 90 || group->number < 0 ||
        group->number >= static_cast<double>(bound)) {
      throw BadLine("a face of the MESH above does not match its points");
    }
    --left_in_list;
    return static_cast<std::size_t>(group++->number);
  };
  while (left_in_list > 0) {
    std::vector<Vec3> face(take(entity.groups.size()));
    for (Vec3& corner : face) corner = points[take(points.size())];
    drawing.add_face(layer, face);
  }
}

}  // namespace

bool add_dxf_entity(const DxfEntity& entity, Layer layer, Drawing& drawing) {
  const std::string& type = entity.type;
  if (type == "3DFACE") {
    const Vec3 third = entity.point(12);
    drawing.add_face(layer,
                     std::array{entity.point(), entity.point(11), third, entity.point(13, third)});
  } else if (type == "POINT") {
    drawing.add(Shape::Kind::point, layer, std::array{entity.point()});
  } else if (type == "LINE") {
    drawing.add(Shape::Kind::open_line, layer, std::array{entity.point(), entity.point(11)});
  } else if (type == "LWPOLYLINE") {
    drawing.add(line_kind(entity), layer, lightweight_points(entity));
  } else if (type == "ARC" || type == "CIRCLE" || type == "ELLIPSE") {
    drawing.add(Shape::Kind::open_line, layer, conic_points(entity));
  } else if (type == "SPLINE") {
    drawing.add(line_kind(entity), layer, spline_points(entity));
  } else if (type == "MESH") {
    add_mesh(entity, layer, drawing);
  } else {
    return false;
  }
  return true;
}

void DxfPolyline::add_vertex(const DxfEntity& vertex, Layer layer) {
  constexpr int control_point_flag = 16;
  if (corners_.size() + faces_.size() == limit::drawing_points) {
    throw BadLine(
        fmt::format("the POLYLINE has more than the limit of {} vertices", limit::drawing_points));
  }
  if (header_.has_flag(polyface_flag) && vertex.whole(71) != 0) {
    // A minus only hides the edge that starts there.
    const auto place = [&](int code) { return std::abs(vertex.whole(code)); };
    faces_.push_back({{place(71), place(72), place(73), place(74)}, layer});
  } else if (!vertex.has_flag(control_point_flag) || !header_.has_flag(fitted_flag)) {
    corners_.push_back({vertex.point(), vertex.number(dxf_code::bulge)});
  }
}

void DxfPolyline::add_to(Drawing& drawing, Layer layer) {
  if (header_.has_flag(polyface_flag)) return add_polyface(drawing);
  if (header_.has_flag(polygon_mesh_flag)) return add_polygon_mesh(drawing, layer);
  const bool is_flat = !header_.has_flag(line_in_3d_flag);
  const double elevation = header_.number(dxf_code::elevation, header_.point().z);
  for (BulgedCorner& corner : corners_) {
    // Some programs put a flat line's elevation in its vertices.
    if (is_flat && corner.at.z == 0) corner.at.z = elevation;
    if (!is_flat) corner.bulge = 0;
  }
  drawing.add(line_kind(header_), layer,
              polyline_points(corners_, header_.has_flag(closed_flag),
                              is_flat ? header_.own_frame() : DxfFrame()));
}

void DxfPolyline::add_polyface(Drawing& drawing) const {
  std::vector<Vec3> face;
  for (const auto& [places, layer] : faces_) {
    face.clear();
    for (const int place : places) {
      if (std::cmp_greater(place, corners_.size())) {
        throw BadLine(
            fmt::format("a face of the mesh above has vertex {}, of {}", place, corners_.size()));
      }
      if (place != 0) face.push_back(corners_[place - 1].at);
    }
    drawing.add_face(layer, face);
  }
}

void DxfPolyline::add_polygon_mesh(Drawing& drawing, Layer layer) const {
  const int first_count = header_.has_flag(fitted_flag) ? 73 : 71;
  const int rows = header_.whole(first_count);
  const int columns = header_.whole(first_count + 1);
  if (rows < 1 || std::cmp_not_equal(std::int64_t{rows} * columns, corners_.size())) {
    throw BadLine(fmt::format("the mesh above is {} x {}, but has {} vertices", rows, columns,
                              corners_.size()));
  }
  if (columns == 0) return;
  const auto at = [&](int row, int column) {
    return corners_[row % rows * columns + column % columns].at;
  };
  const int rows_of_faces = header_.has_flag(closed_flag) ? rows : rows - 1;
  const int columns_of_faces = header_.has_flag(closed_across_flag) ? columns : columns - 1;
  for (int row = 0; row < rows_of_faces; ++row) {
    for (int column = 0; column < columns_of_faces; ++column) {
      drawing.add_face(layer, std::array{at(row, column), at(row + 1, column),
                                         at(row + 1, column + 1), at(row, column + 1)});
    }
  }
}

}  // namespace pitcut::formats
