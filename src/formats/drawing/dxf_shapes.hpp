#pragma once

// What each type of entity adds to a drawing. Each call throws `BadLine`.

#include <array>
#include <utility>
#include <vector>

#include "formats/drawing/drawing.hpp"
#include "formats/drawing/dxf_curves.hpp"

namespace pitcut::formats {

/// Returns false, and adds nothing, for a type that it does not know.
bool add_dxf_entity(const DxfEntity& entity, Layer layer, Drawing& drawing);

/// A POLYLINE and the VERTEX entities that follow it: a line, a polyface mesh or a polygon mesh.
class DxfPolyline {
 public:
  explicit DxfPolyline(DxfEntity header) : header_(std::move(header)) {}

  [[nodiscard]] const DxfEntity& header() const { return header_; }
  /// A vertex that is a polyface's face lies on `layer`.
  void add_vertex(const DxfEntity& vertex, Layer layer);
  void add_to(Drawing& drawing, Layer layer);

 private:
  void add_polyface(Drawing& drawing) const;
  void add_polygon_mesh(Drawing& drawing, Layer layer) const;

  DxfEntity header_;
  std::vector<BulgedCorner> corners_;
  /// Places in `corners_`, from 1, and the layer. A triangle's last place is 0.
  std::vector<std::pair<std::array<int, 4>, Layer>> faces_;
};

}  // namespace pitcut::formats
