#include "formats/drawing/outlines.hpp"

#include <algorithm>
#include <cmath>

#include "formats/drawing/drawing_files.hpp"
#include "formats/limits.hpp"
#include "formats/terrain/point_table.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::formats {
namespace {

bool ends_meet(Vec3 a, Vec3 b) {
  constexpr double widest_gap = 0.01;
  return std::abs(a.x - b.x) < widest_gap && std::abs(a.y - b.y) < widest_gap;
}

bool is_ring(const Outline& line) {
  return line.size() > 3 && ends_meet(line.front(), line.back());
}

/// Moves onto the end of `line` each of the `pieces` that carries it on.
void extend_line(Outline& line, std::vector<Outline>& pieces, const std::filesystem::path& file) {
  const auto touches = [&](const Outline& piece) {
    return ends_meet(piece.front(), line.back()) || ends_meet(piece.back(), line.back());
  };
  while (!is_ring(line)) {
    const auto next = std::find_if(pieces.begin(), pieces.end(), touches);
    if (next == pieces.end()) return;
    if (std::any_of(next + 1, pieces.end(), touches)) {
      reject("{}: several lines meet at x {}, y {}; join each outline into a closed polyline",
             file.string(), line.back().x, line.back().y);
    }
    if (!ends_meet(next->front(), line.back())) std::reverse(next->begin(), next->end());
    line.insert(line.end(), next->begin() + 1, next->end());
    pieces.erase(next);
  }
}

std::vector<Outline> outlines_of(Drawing drawing, bool is_chosen, const Context& context) {
  const std::string file = drawing.file.string();
  std::size_t passed_over =
      std::erase_if(drawing.shapes, [](const Shape& shape) { return !shape.is_line(); });
  if (const auto layers = drawing.layers_in_use(); layers.size() > 1 && !is_chosen) {
    reject(
        "{} has lines on several {}: {}; choose with {{ file = ..., layer = ... }}, where \"*\" "
        "takes all",
        file, drawing.word_for_layers(), quoted_list(layers));
  }
  if (drawing.shapes.size() > limit::outlines) {
    reject("{} has {} lines, and the limit for outlines is {}", file, drawing.shapes.size(),
           limit::outlines);
  }
  std::vector<Outline> closed;
  std::vector<Outline> pieces;
  for (const Shape& shape : drawing.shapes) {
    const std::span<const Vec3> points = drawing.points_of(shape);
    const bool is_closed = shape.kind == Shape::Kind::closed_line && points.size() > 2;
    (is_closed ? closed : pieces).emplace_back(points.begin(), points.end());
  }
  std::vector<Outline> open;
  while (!pieces.empty()) {
    throw_if_stopped(context);
    Outline line = std::move(pieces.back());
    pieces.pop_back();
    extend_line(line, pieces, drawing.file);
    std::reverse(line.begin(), line.end());
    extend_line(line, pieces, drawing.file);
    if (line.size() < 3) {
      ++passed_over;
    } else {
      (is_ring(line) ? closed : open).push_back(std::move(line));
    }
  }
  if (!open.empty()) {
    const std::string gap =
        fmt::format("{}: a line is not closed between x {}, y {} and x {}, y {}", file,
                    open[0].front().x, open[0].front().y, open[0].back().x, open[0].back().y);
    if (open.size() + closed.size() > 1) reject("{}; close it, or move it to another layer", gap);
    log_warning(context, gap + "; it is closed straight across");
    closed = std::move(open);
  }
  if (closed.empty()) reject("{} has no closed line", file);
  if (passed_over > 0) {
    log_warning(context, fmt::format("{}: passed over {} points, faces or lone straight lines, "
                                     "which enclose nothing",
                                     file, passed_over));
  }
  return closed;
}

/// A table may list one ring after another, each ending where it starts. With two, the step from
/// one to the other and back encloses nothing, so they stay one outline.
std::vector<Outline> rings_of(const Outline& corners) {
  std::vector<Outline> rings(1);
  for (const Vec3 corner : corners) {
    if (is_ring(rings.back())) rings.emplace_back();
    rings.back().push_back(corner);
  }
  return rings.size() > 2 && is_ring(rings.back()) ? rings : std::vector<Outline>{corners};
}

}  // namespace

std::vector<Outline> read_outlines(const std::filesystem::path& file, const std::string& layer,
                                   const Context& context) {
  TextFile text(file, {.name = layer, .option = "{ file = ..., layer = SHEET }"});
  if (std::optional<Drawing> drawing = read_drawing(text, layer, context)) {
    return outlines_of(std::move(*drawing), !layer.empty(), context);
  }
  if (!layer.empty() && text.sheet() == nullptr) {
    log_warning(context, fmt::format("the layer {} has no effect: {} has no layers or sheets",
                                     in_quotes(layer), file.string()));
  }
  return rings_of(read_corners(text, context));
}

}  // namespace pitcut::formats
