#include "formats/drawing/dxf_entity.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "formats/text/text_file.hpp"

namespace pitcut::formats {

void DxfEntity::require_numbers(std::initializer_list<int> codes) const {
  for (const int code : codes) {
    if (const auto found = junk.find(code); found != junk.end()) throw Damage(found->second);
  }
}

double DxfEntity::number(int code, double otherwise) const {
  require_numbers({code});
  for (const Group group : groups) {
    if (group.code == code) return group.number;
  }
  return otherwise;
}

int DxfEntity::whole(int code, int otherwise) const {
  const double value = number(code, otherwise);
  if (std::abs(value) > std::numeric_limits<int>::max()) {
    throw BadLine(fmt::format("the {} above has {} in group {}", type, value, code));
  }
  return static_cast<int>(value);
}

std::vector<double> DxfEntity::numbers(int code) const {
  require_numbers({code});
  std::vector<double> all;
  for (const Group group : groups) {
    if (group.code == code) all.push_back(group.number);
  }
  return all;
}

Vec3 DxfEntity::point(int code, Vec3 otherwise) const {
  return {number(code, otherwise.x), number(code + 10, otherwise.y),
          number(code + 20, otherwise.z)};
}

std::vector<Vec3> DxfEntity::points(int code) const {
  require_numbers({code, code + 10, code + 20});
  std::vector<Vec3> all;
  for (const Group group : groups) {
    if (group.code == code) all.push_back({group.number, 0, 0});
    if (group.code == code + 10 && !all.empty()) all.back().y = group.number;
    if (group.code == code + 20 && !all.empty()) all.back().z = group.number;
  }
  return all;
}

/// By what DXF calls the arbitrary axis algorithm.
DxfFrame DxfEntity::own_frame() const {
  constexpr int extrusion = 210;
  const auto unit = [](Vec3 along) {
    const double length = std::hypot(along.x, along.y, along.z);
    return length > 0 ? Vec3{along.x / length, along.y / length, along.z / length} : Vec3{0, 0, 1};
  };
  const Vec3 z = unit(point(extrusion, {0, 0, 1}));
  const bool is_upright = std::abs(z.x) < 1.0 / 64 && std::abs(z.y) < 1.0 / 64;
  const Vec3 x = unit(cross_product(is_upright ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, z));
  return {{}, x, cross_product(z, x), z};
}

}  // namespace pitcut::formats
