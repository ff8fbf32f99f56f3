#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <vector>

#include "geometry/drape.hpp"
#include "geometry/outline.hpp"
#include "geometry/plan.hpp"
#include "geometry/terrain.hpp"
#include "harness/dice.hpp"

namespace pitcut::test {
namespace {

using geometry::Drape;
using geometry::side_of;

/// The Delaunay triangle over a place is the one that lies lowest when the points are lifted onto
/// a paraboloid. This tries every triangle, and returns the heights of all that tie.
std::vector<double> heights_by_trial(const std::vector<Vec3>& points, Vec3 at) {
  std::vector<double> heights;
  double lowest = HUGE_VAL;
  for (const Vec3 a : points) {
    for (const Vec3 b : points) {
      for (const Vec3 c : points) {
        const double area = side_of(a, b, c);
        const Vec3 share{side_of(at, b, c) / area, side_of(a, at, c) / area,
                         side_of(a, b, at) / area};
        if (area <= 0 || std::min({share.x, share.y, share.z}) < 0) continue;
        const auto lift = [&](Vec3 corner) { return geometry::squared_distance(corner, at); };
        const double lifted = share.x * lift(a) + share.y * lift(b) + share.z * lift(c);
        if (lifted < lowest - 1e-6) heights.clear();
        lowest = std::min(lowest, lifted);
        if (lifted < lowest + 1e-6)
          heights.push_back(share.x * a.z + share.y * b.z + share.z * c.z);
      }
    }
  }
  return heights;
}

/// From a column to the nearest of many points along a line.
double distance_by_steps(const Grid& grid, Cell column, Vec3 from, Vec3 to) {
  constexpr int steps = 400;
  const Vec3 size = grid.block_size();
  const Index3 at = grid.index(column);
  double least = 1e9;
  for (int step = 0; step <= steps; ++step) {
    const double x = std::lerp(from.x, to.x, 1.0 * step / steps) - (at.i + 0.5) * size.x;
    const double y = std::lerp(from.y, to.y, 1.0 * step / steps) - (at.j + 0.5) * size.y;
    least = std::min(least, std::hypot(std::max(std::abs(x) - size.x / 2, 0.0),
                                       std::max(std::abs(y) - size.y / 2, 0.0)));
  }
  return least;
}

/// A star about (50, 50), so that it never crosses itself.
geometry::Outline random_star(Dice& dice) {
  geometry::Outline corners(dice.between(4, 12));
  const double turn = (dice.one_in(2) ? 2 : -2) * std::numbers::pi / std::ssize(corners);
  double angle = 0.1 + dice.roll(100);
  for (Vec3& corner : corners) {
    const double radius = dice.between(5, 60);
    angle += turn;
    corner = {50 + radius * std::cos(angle), 50 + radius * std::sin(angle), 0};
  }
  return corners;
}

}  // namespace

TEST_CASE("the ground through points is their Delaunay triangulation") {
  Dice dice(3);
  const Grid grid({5, 4, 1}, {10, 15, 5});
  for (int trial = 0; trial < 24; ++trial) {
    // On the coarser lattices, many points share a line or a circle, and centres lie on edges.
    const int step = dice.among({1, 5, 10});
    std::vector<Vec3> points{{-10, -10, 1}, {70, -10, 9}, {70, 70, 4}, {-10, 70, 7}};
    for (int more = 0; more < trial; ++more) {
      const Vec3 at{1.0 * step * dice.roll(60 / step), 1.0 * step * dice.roll(60 / step), 0};
      points.push_back({at.x, at.y, 30 * std::sin(at.x * at.y + at.x)});
    }
    const std::vector<double> heights = geometry::heights_from_points(points, grid, {});
    for (Cell column = 0; column < heights.size(); ++column) {
      const std::vector<double> right = heights_by_trial(points, grid.centroid(column));
      CHECK(std::any_of(right.begin(), right.end(),
                        [&](double height) { return std::abs(height - heights[column]) < 1e-6; }));
    }
  }
}

TEST_CASE(
    "rounded points over the centres of a turned model keep their heights, at its sides too") {
  for (const Index3 counts : {Index3{40, 30, 1}, {40, 1, 1}, {1, 1, 1}}) {
    const Grid grid(counts, {10, 10, 5}, {512'000, 7'204'000, 0}, 33);
    std::vector<Vec3> points;
    for (Cell column = 0; column < grid.cell_count(); ++column) {
      const Vec3 at = grid.centroid(column);
      points.push_back(
          {std::round(100 * at.x) / 100, std::round(100 * at.y) / 100, 9.0 * (column % 7)});
    }
    const std::vector<double> heights = geometry::heights_from_points(points, grid, {});
    for (Cell column = 0; column < heights.size(); ++column) {
      REQUIRE(std::abs(heights[column] - points[column].z) < 0.1);
    }
  }
}

TEST_CASE("the ground is level for a block beyond its points, and unknown past that") {
  const std::vector<double> heights = geometry::heights_from_points(
      {{-9, -9, 0}, {11, -9, 20}, {11, 19, 20}, {-9, 19, 0}}, Grid({3, 1, 1}, {10, 10, 10}), {});
  CHECK(heights[0] == doctest::Approx(14));
  CHECK(heights[1] == doctest::Approx(20));
  CHECK(std::isnan(heights[2]));
}

TEST_CASE("a triangle gives its plane's height to every column of a turned grid that it covers") {
  Dice dice(5);
  const auto plane = [](Vec3 at) { return 50 + 0.3 * at.x - 0.2 * at.y; };
  int covered = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const Grid grid({9, 7, 1}, {10, 14, 5}, {3, -8, 0}, dice.roll(4) * 25);
    Triangle corners;
    for (Vec3& corner : corners) {
      corner = {1.0 * dice.between(-60, 160), 1.0 * dice.between(-100, 140), 0};
      corner.z = plane(corner);
    }
    Drape drape(grid);
    drape.add(corners);
    const std::vector<double> heights = drape.heights();
    for (Cell column = 0; column < heights.size(); ++column) {
      const Vec3 at = grid.centroid(column);
      const bool left = side_of(corners[0], corners[1], at) > 0;
      if ((side_of(corners[1], corners[2], at) > 0) != left ||
          (side_of(corners[2], corners[0], at) > 0) != left) {
        continue;
      }
      CHECK(heights[column] == doctest::Approx(plane(at)));
      ++covered;
    }
  }
  CHECK(covered > 300);
}

TEST_CASE("the triangles of a concave face cover what its outline holds, once") {
  Dice dice(7);
  const Grid grid({20, 20, 1}, {5, 5, 5});
  for (int trial = 0; trial < 100; ++trial) {
    const geometry::Outline star = random_star(dice);
    CHECK(!geometry::crosses_itself(star, grid, {}));
    const std::vector<Triangle> triangles = geometry::triangles_of_face(star);
    double area = 0;
    for (const auto& [a, b, c] : triangles) area += std::abs(side_of(a, b, c)) / 2;
    CHECK(area == doctest::Approx(geometry::area_of(star)));
    const std::vector<bool> inside = geometry::columns_inside(star, grid, {});
    for (Cell column = 0; column < inside.size(); ++column) {
      const Vec3 at = grid.centroid(column);
      const auto covers =
          std::count_if(triangles.begin(), triangles.end(), [&](const Triangle& one) {
            const bool left = side_of(one[0], one[1], at) > 0;
            return (side_of(one[1], one[2], at) > 0) == left &&
                   (side_of(one[2], one[0], at) > 0) == left;
          });
      REQUIRE(covers == (inside[column] ? 1 : 0));
    }
  }
}

TEST_CASE("the columns near an outline are those that a walk along it comes near") {
  const Grid grid({9, 7, 1}, {10, 15, 5});
  int marked = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    const auto corner = [&] {
      return Vec3{1.0 * dice.between(-30, 120), 1.0 * dice.between(-30, 130), 0};
    };
    const Vec3 from = corner();
    Vec3 to = corner();
    if (dice.one_in(5)) to.x = from.x;
    if (dice.one_in(5)) to.y = from.y;
    const double standoff = dice.among({0.5, 4.0, 12.0, 33.0});
    const std::vector<bool> is_near =
        geometry::columns_near(std::vector<geometry::Outline>{{from, to}}, standoff, grid, {});
    for (Cell column = 0; column < is_near.size(); ++column) {
      const double distance = distance_by_steps(grid, column, from, to);
      if (std::abs(distance - standoff) > 0.3) REQUIRE(is_near[column] == (distance < standoff));
      marked += is_near[column] ? 1 : 0;
    }
  }
  CHECK(marked > 500);
}

TEST_CASE("corners out of order are found, even where the model lies in one lobe") {
  const Grid grid({2, 2, 1}, {10, 10, 10});
  CHECK(geometry::crosses_itself({{-9, -500}, {-9, 500}, {900, -500}, {900, 500}}, grid, {}));
  CHECK(!geometry::crosses_itself({{-9, -500}, {-9, 500}, {901, 499}, {900, 500}, {900, -500}},
                                  grid, {}));
}

}  // namespace pitcut::test
