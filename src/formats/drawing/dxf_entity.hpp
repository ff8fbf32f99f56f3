#pragma once

// One entity of a DXF file, and the frames in which its points are given.

#include <initializer_list>
#include <map>
#include <pitcut/grid.hpp>
#include <string>
#include <vector>

#include "formats/drawing/drawing.hpp"

namespace pitcut::formats {

/// An origin and three axes, which need not be of unit length.
struct DxfFrame {
  Vec3 origin{};
  Vec3 x{1, 0, 0};
  Vec3 y{0, 1, 0};
  Vec3 z{0, 0, 1};

  [[nodiscard]] Vec3 operator()(Vec3 at) const {
    return {origin.x + at.x * x.x + at.y * y.x + at.z * z.x,
            origin.y + at.x * x.y + at.y * y.y + at.z * z.y,
            origin.z + at.x * x.z + at.y * y.z + at.z * z.z};
  }

  /// `inner`, which is given in this frame.
  [[nodiscard]] DxfFrame operator()(const DxfFrame& inner) const {
    const DxfFrame axes{{}, x, y, z};
    return {(*this)(inner.origin), axes(inner.x), axes(inner.y), axes(inner.z)};
  }
};

[[nodiscard]] inline Vec3 cross_product(Vec3 a, Vec3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// The group codes that several entities share.
namespace dxf_code {
inline constexpr int point = 10;
inline constexpr int elevation = 38;
inline constexpr int bulge = 42;
inline constexpr int paper_space = 67;
inline constexpr int flags = 70;
}  // namespace dxf_code

/// Reading a code that holds no number throws its `Damage`. Codes that nothing reads may hold
/// anything.
struct DxfEntity {
  struct Group {
    int code = 0;
    double number = 0;
  };

  void require_numbers(std::initializer_list<int> codes) const;
  /// The first number of this code.
  [[nodiscard]] double number(int code, double otherwise = 0) const;
  /// The same, as a whole number. Throws `BadLine` if it is beyond an int.
  [[nodiscard]] int whole(int code, int otherwise = 0) const;
  [[nodiscard]] std::vector<double> numbers(int code) const;
  [[nodiscard]] bool has_flag(int flag) const { return (whole(dxf_code::flags) & flag) != 0; }

  /// `code` is that of x. Those of y and z are 10 and 20 more.
  [[nodiscard]] Vec3 point(int code = dxf_code::point, Vec3 otherwise = {}) const;
  [[nodiscard]] std::vector<Vec3> points(int code = dxf_code::point) const;

  /// The frame of a flat entity's points. That of a mirrored one has its x and z reversed.
  [[nodiscard]] DxfFrame own_frame() const;

  std::string type{};
  std::string layer = "0";
  /// Of a section, or of a block that is defined or inserted.
  std::string name{};
  /// In the file's order.
  std::vector<Group> groups{};
  /// By code: the first value that is no number. It is 0 in `groups`.
  std::map<int, Damage> junk{};
};

}  // namespace pitcut::formats
