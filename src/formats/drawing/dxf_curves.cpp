#include "formats/drawing/dxf_curves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "formats/limits.hpp"
#include "formats/text/text_file.hpp"

namespace pitcut::formats {
namespace {

constexpr double one_degree = std::numbers::pi / 180;
constexpr double whole_turn = 2 * std::numbers::pi;
constexpr int steps_per_span = 16;

int arc_steps(double angle) {
  return std::max(1, static_cast<int>(std::ceil(std::abs(angle) / one_degree - 1e-9)));
}

/// The points between the ends. They are found from the chord, as the centre of a slight arc is too
/// far away to be exact.
void append_bulge(Vec3 from, Vec3 to, double bulge, std::vector<Vec3>& points) {
  const double half = 2 * std::atan(bulge);
  const int steps = arc_steps(2 * half);
  for (int step = 1; step < steps; ++step) {
    const double swept = half * step / steps;
    const double scale = std::sin(swept) / std::sin(half);
    const double along = scale * std::cos(swept - half);
    const double leftward = scale * std::sin(swept - half);
    points.push_back({from.x + along * (to.x - from.x) - leftward * (to.y - from.y),
                      from.y + along * (to.y - from.y) + leftward * (to.x - from.x), from.z});
  }
}

/// A point times its weight, then the weight.
using Weighted = std::array<double, 4>;

/// De Boor's algorithm, for `t` between the knots `span` and `span + 1`.
Vec3 spline_at(double t, std::size_t span, std::size_t degree, std::span<const double> knots,
               std::span<const Weighted> controls) {
  const auto near = controls.subspan(span - degree, degree + 1);
  std::vector<Weighted> blend(near.begin(), near.end());
  for (std::size_t round = 1; round <= degree; ++round) {
    for (std::size_t at = degree; at >= round; --at) {
      const double from = knots[span - degree + at];
      const double share = (t - from) / (knots[span + 1 + at - round] - from);
      for (std::size_t axis = 0; axis < 4; ++axis) {
        blend[at][axis] = std::lerp(blend[at - 1][axis], blend[at][axis], share);
      }
    }
  }
  const auto [x, y, z, weight] = blend.back();
  return {x / weight, y / weight, z / weight};
}

/// The cubic spline through a SPLINE's fit points, with chord lengths as its parameter.
std::vector<Vec3> fitted_points(const DxfEntity& entity) {
  std::vector<Vec3> fits = entity.points(11);
  const bool closed = entity.has_flag(1);
  if (closed && !fits.empty()) fits.push_back(fits.front());
  fits.erase(std::unique(fits.begin(), fits.end()), fits.end());
  if (fits.size() < 2 || fits.size() > limit::drawing_points / steps_per_span) return fits;
  const std::size_t spans = fits.size() - 1;
  std::vector<double> chords(spans);
  for (std::size_t at = 0; at < spans; ++at) {
    chords[at] = std::hypot(fits[at + 1].x - fits[at].x, fits[at + 1].y - fits[at].y,
                            fits[at + 1].z - fits[at].z);
  }
  const Vec3 first_tangent = entity.point(12);
  const Vec3 last_tangent = entity.point(13);
  std::vector<Vec3> points(spans * steps_per_span + 1, fits.back());
  for (const auto axis : {&Vec3::x, &Vec3::y, &Vec3::z}) {
    // The tangents make the curvature continuous, and 0 at a free end. Each sweep halves their
    // error.
    std::vector<double> tangents(spans + 1);
    const auto pull = [&](std::size_t span, std::size_t far_end) {
      return (3 * (fits[span + 1].*axis - fits[span].*axis) / chords[span] - tangents[far_end]) / 2;
    };
    for (int sweep = 0; sweep < 30; ++sweep) {
      for (std::size_t at = closed ? 0 : 1; at < spans; ++at) {
        const std::size_t before = (at + spans - 1) % spans;
        tangents[at] = std::lerp(pull(before, before), pull(at, at + 1),
                                 chords[before] / (chords[before] + chords[at]));
      }
      if (!closed) tangents[0] = first_tangent != Vec3() ? first_tangent.*axis : pull(0, 1);
      tangents[spans] = closed                   ? tangents[0]
                        : last_tangent != Vec3() ? last_tangent.*axis
                                                 : pull(spans - 1, spans - 1);
    }
    for (std::size_t at = 0; at + 1 < points.size(); ++at) {
      const std::size_t span = at / steps_per_span;
      const double t = static_cast<double>(at % steps_per_span) / steps_per_span;
      points[at].*axis =
          std::lerp(fits[span].*axis, fits[span + 1].*axis, t * t * (3 - 2 * t)) +
          chords[span] * t * (1 - t) * ((1 - t) * tangents[span] - t * tangents[span + 1]);
    }
  }
  return points;
}

}  // namespace

std::vector<Vec3> polyline_points(std::span<const BulgedCorner> corners, bool closed,
                                  const DxfFrame& frame) {
  std::vector<Vec3> points;
  // Past the limit, the drawing refuses the line.
  for (std::size_t at = 0; at < corners.size() && points.size() <= limit::drawing_points; ++at) {
    points.push_back(corners[at].at);
    if (corners[at].bulge == 0 || (!closed && at + 1 == corners.size())) continue;
    append_bulge(corners[at].at, corners[(at + 1) % corners.size()].at, corners[at].bulge, points);
  }
  for (Vec3& point : points) point = frame(point);
  return points;
}

std::vector<Vec3> conic_points(const DxfEntity& entity) {
  const DxfFrame own = entity.own_frame();
  const double size = entity.number(40);  // the radius, or an ellipse's ratio of axes
  DxfFrame frame = own(DxfFrame{entity.point(), {size, 0, 0}, {0, size, 0}});
  double start = entity.number(50) * one_degree;
  double end = entity.number(51) * one_degree;
  if (entity.type == "ELLIPSE") {
    const Vec3 major = entity.point(11);
    const Vec3 minor = cross_product(own.z, major);
    frame = {entity.point(), major, {minor.x * size, minor.y * size, minor.z * size}};
    start = entity.number(41);
    end = entity.number(42);
  }
  double angle = std::fmod(end - start, whole_turn);
  if (!(std::abs(angle) > 1e-5 && std::abs(angle) < whole_turn - 1e-5)) angle = whole_turn;
  if (angle < 0) angle += whole_turn;
  std::vector<Vec3> points;
  for (int step = 0, steps = arc_steps(angle); step <= steps; ++step) {
    const double at = start + angle * step / steps;
    points.push_back(frame(Vec3{std::cos(at), std::sin(at), 0}));
  }
  return points;
}

std::vector<Vec3> spline_points(const DxfEntity& entity) {
  const std::vector<Vec3> corners = entity.points();
  if (corners.empty()) return fitted_points(entity);
  const std::vector<double> knots = entity.numbers(40);
  const std::vector<double> weights = entity.numbers(41);
  const auto degree = static_cast<std::size_t>(entity.whole(71));
  constexpr std::size_t highest_degree = 25;
  if (degree < 1 || degree > highest_degree || knots.size() != corners.size() + degree + 1 ||
      !std::is_sorted(knots.begin(), knots.end())) {
    throw BadLine("the knots of the SPLINE above do not suit its degree and control points");
  }
  std::vector<Weighted> controls;
  for (const Vec3 at : corners) {
    const double weight = weights.size() == corners.size() ? weights[controls.size()] : 1;
    controls.push_back({at.x * weight, at.y * weight, at.z * weight, weight});
  }
  const int steps = degree == 1 ? 1 : steps_per_span;
  std::vector<Vec3> points;
  for (std::size_t span = degree; span < corners.size(); ++span) {
    if (knots[span] == knots[span + 1] || points.size() > limit::drawing_points) continue;
    for (int step = points.empty() ? 0 : 1; step <= steps; ++step) {
      const double t = std::lerp(knots[span], knots[span + 1], 1.0 * step / steps);
      points.push_back(spline_at(t, span, degree, knots, controls));
    }
  }
  return points;
}

}  // namespace pitcut::formats
