#include "formats/terrain/drape.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "model/nearest_column.hpp"

namespace pitcut::formats {
namespace {

/// The whole numbers from `low` - 1 to `high` + 1 that are below `count`, as a half-open range.
std::pair<int, int> columns_near(double low, double high, int count) {
  return {static_cast<int>(std::clamp(std::ceil(low - 1), 0.0, 1.0 * count)),
          static_cast<int>(std::clamp(std::floor(high + 2), 0.0, 1.0 * count))};
}

/// The least and greatest x of the part of a triangle that is within 1 of `y`.
std::pair<double, double> span_near(const Triangle& corners, double y) {
  std::pair span(HUGE_VAL, -HUGE_VAL);
  for (std::size_t at = 0; at < 3; ++at) {
    const Vec3 from = corners[at];
    const Vec3 to = corners[(at + 1) % 3];
    if (std::min(from.y, to.y) > y + 1 || std::max(from.y, to.y) < y - 1) continue;
    for (const double side : {-1, 1}) {
      const double share = from.y == to.y ? side : (y + side - from.y) / (to.y - from.y);
      const double x = std::lerp(from.x, to.x, std::clamp(share, 0.0, 1.0));
      span = {std::min(span.first, x), std::max(span.second, x)};
    }
  }
  return span;
}

/// Nothing where the place is outside the triangle, or the triangle is upright.
std::optional<double> height_within(const Triangle& corners, double x, double y) {
  const auto& [a, b, c] = corners;
  const double area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  if (std::abs(area) < 1e-9) return std::nullopt;
  const double of_b = ((x - a.x) * (c.y - a.y) - (y - a.y) * (c.x - a.x)) / area;
  const double of_c = ((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)) / area;
  if (std::min({of_b, of_c, 1 - of_b - of_c}) < -1e-9) return std::nullopt;
  return a.z + of_b * (b.z - a.z) + of_c * (c.z - a.z);
}

}  // namespace

Drape::Drape(const Grid& grid)
    : grid_(grid),
      heights_(grid.cell_count() / grid.counts().k),
      gaps_(heights_.size(), HUGE_VAL),
      overlapped_(heights_.size()) {}

void Drape::add(const Triangle& triangle) {
  Triangle corners;
  for (std::size_t at = 0; at < 3; ++at) {
    const Vec3 local = grid_.to_local(triangle[at]);
    corners[at] = {local.x / grid_.block_size().x - 0.5, local.y / grid_.block_size().y - 0.5,
                   triangle[at].z};
  }
  const auto [low, high] = std::minmax({corners[0].y, corners[1].y, corners[2].y});
  const auto [first_row, end_row] = columns_near(low, high, grid_.counts().j);
  for (int j = first_row; j < end_row; ++j) {
    const auto [left, right] = span_near(corners, j);
    const auto [first, end] = columns_near(left, right, grid_.counts().i);
    for (int i = first; i < end; ++i) add_at(corners, i, j);
  }
}

void Drape::add_at(const Triangle& corners, int i, int j) {
  const Cell column = grid_.cell({i, j, 0});
  double& height = heights_[column];
  double& gap = gaps_[column];
  if (const std::optional<double> within = height_within(corners, i, j)) {
    if (gap == 0 && std::abs(*within - height) > grid_.block_size().z / 100) {
      overlapped_[column] = true;
    }
    height = gap == 0 ? std::max(height, *within) : *within;
    gap = 0;
  }
  for (std::size_t at = 0; at < 3 && gap > 0; ++at) {
    const Vec3 from = corners[at];
    const Vec3 to = corners[(at + 1) % 3];
    const double dx = to.x - from.x;
    const double dy = to.y - from.y;
    const double share = std::clamp(
        ((i - from.x) * dx + (j - from.y) * dy) / std::max(dx * dx + dy * dy, 1e-30), 0.0, 1.0);
    const double off_x = from.x + share * dx - i;
    const double off_y = from.y + share * dy - j;
    // Only a triangle that covers the column may have no gap.
    const double square = std::max(off_x * off_x + off_y * off_y, 1e-30);
    if (square >= gap) continue;
    gap = square;
    height = std::lerp(from.z, to.z, share);
  }
}

std::size_t Drape::unreached() const { return std::count(gaps_.begin(), gaps_.end(), HUGE_VAL); }

std::size_t Drape::overlapped() const {
  return std::count(overlapped_.begin(), overlapped_.end(), true);
}

std::vector<double> Drape::heights() const {
  std::vector<bool> known(gaps_.size());
  std::transform(gaps_.begin(), gaps_.end(), known.begin(),
                 [](double gap) { return gap < HUGE_VAL; });
  std::vector<double> heights;
  for (const std::uint32_t nearest : model::nearest_known(std::move(known), grid_.counts().i)) {
    heights.push_back(heights_[nearest]);
  }
  return heights;
}

}  // namespace pitcut::formats
