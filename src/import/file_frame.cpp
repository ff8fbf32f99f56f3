#include "import/file_frame.hpp"

#include <algorithm>
#include <cmath>

namespace pitcut::importer {

Vec3 FileFrame::position(Cell cell) const {
  const Index3 at = grid.index(cell);
  const Vec3 size = grid.block_size();
  Vec3 point =
      grid.to_world({(at.i + anchor) * size.x, (at.j + anchor) * size.y, (at.k + anchor) * size.z});
  if (z_down) point.z = 0 - point.z;
  return point;
}

Index3 FileFrame::index_at(Vec3 position) const {
  if (z_down) position.z = -position.z;
  const Vec3 local = grid.to_local(position);
  const auto index = [](double length, double side) {
    return static_cast<int>(std::clamp(std::floor(length / side), -5e8, 1.6e9));
  };
  const Vec3 size = grid.block_size();
  return {index(local.x + inward.x, size.x), index(local.y + inward.y, size.y),
          index(local.z + inward.z, size.z)};
}

}  // namespace pitcut::importer
