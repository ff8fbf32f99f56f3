#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <memory>
#include <span>

#include "formats/terrain/surface.hpp"

namespace pitcut::formats {
namespace {

struct Neighbour {
  double squared_distance = std::numeric_limits<double>::infinity();
  Vec3 point{};
};

/// The nearest first.
using Neighbours = std::array<Neighbour, 8>;

/// Orders points as a k-d tree in plan: the middle one parts the rest, along x and y in turn.
void build_tree(std::span<Vec3> points, bool by_x) {
  if (points.size() < 2) return;
  const std::size_t middle = points.size() / 2;
  std::nth_element(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(middle),
                   points.end(), [=](Vec3 a, Vec3 b) { return by_x ? a.x < b.x : a.y < b.y; });
  build_tree(points.first(middle), !by_x);
  build_tree(points.subspan(middle + 1), !by_x);
}

void search_tree(std::span<const Vec3> points, bool by_x, double x, double y, Neighbours& found) {
  if (points.empty()) return;
  const std::size_t middle = points.size() / 2;
  const Vec3 offset{points[middle].x - x, points[middle].y - y, points[middle].z};
  Neighbour next{offset.x * offset.x + offset.y * offset.y, offset};
  for (Neighbour& held : found) {
    if (next.squared_distance < held.squared_distance) std::swap(next, held);
  }
  const double across = by_x ? offset.x : offset.y;
  const auto before = points.first(middle);
  const auto after = points.subspan(middle + 1);
  search_tree(across > 0 ? before : after, !by_x, x, y, found);
  if (across * across < found.back().squared_distance) {
    search_tree(across > 0 ? after : before, !by_x, x, y, found);
  }
}

/// The height at the origin of the weighted plane through `near`, kept within their heights.
double plane_height(std::span<const Neighbour> near) {
  if (near.front().squared_distance < 1e-12) return near.front().point.z;
  const auto weighted = [&](auto term) {
    double sum = 0;
    for (const Neighbour& one : near) sum += term(one.point) / one.squared_distance;
    return sum;
  };
  const double total = weighted([](Vec3) { return 1.0; });
  const Vec3 mean{weighted([](Vec3 p) { return p.x; }) / total,
                  weighted([](Vec3 p) { return p.y; }) / total,
                  weighted([](Vec3 p) { return p.z; }) / total};
  const auto moment = [&](double Vec3::*a, double Vec3::*b) {
    return weighted([&](Vec3 p) { return (p.*a - mean.*a) * (p.*b - mean.*b); });
  };
  const double xx = moment(&Vec3::x, &Vec3::x);
  const double xy = moment(&Vec3::x, &Vec3::y);
  const double yy = moment(&Vec3::y, &Vec3::y);
  const double xz = moment(&Vec3::x, &Vec3::z);
  const double yz = moment(&Vec3::y, &Vec3::z);
  const double determinant = xx * yy - xy * xy;
  // Points along one line, such as a contour, fix no plane.
  const bool flat = determinant <= 1e-4 * (xx + yy) * (xx + yy);
  const double rise =
      flat ? 0 : (mean.x * (xz * yy - yz * xy) + mean.y * (yz * xx - xz * xy)) / determinant;
  const auto [lowest, highest] = std::minmax_element(
      near.begin(), near.end(), [](const auto& a, const auto& b) { return a.point.z < b.point.z; });
  return std::clamp(mean.z - rise, lowest->point.z, highest->point.z);
}

}  // namespace

Surface surface_through(std::vector<Vec3> points) {
  Vec3 low = points.front();
  Vec3 high = low;
  for (const Vec3 point : points) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y), 0};
    high = {std::max(high.x, point.x), std::max(high.y, point.y), 0};
  }
  build_tree(points, true);
  const auto tree = std::make_shared<const std::vector<Vec3>>(std::move(points));
  const auto height = [=](double x, double y) {
    Neighbours found{};
    search_tree(*tree, true, std::clamp(x, low.x, high.x), std::clamp(y, low.y, high.y), found);
    return plane_height(std::span(found).first(std::min(found.size(), tree->size())));
  };
  return {height, low, high};
}

}  // namespace pitcut::formats
