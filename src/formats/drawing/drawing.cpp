#include "formats/drawing/drawing.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "formats/limits.hpp"
#include "formats/text/comparable.hpp"
#include "formats/text/text_file.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

bool matches_pattern(std::string_view name, std::string_view pattern) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return name == pattern;
  if (!name.starts_with(pattern.substr(0, star))) return false;
  name.remove_prefix(star);
  pattern.remove_prefix(star + 1);
  for (std::size_t next; (next = pattern.find('*')) != std::string_view::npos;) {
    const std::size_t found = name.find(pattern.substr(0, next));
    if (found == std::string_view::npos) return false;
    name.remove_prefix(found + next);
    pattern.remove_prefix(next + 1);
  }
  return name.ends_with(pattern);
}

bool turns_left(Vec3 a, Vec3 b, Vec3 c) {
  return (b.x - a.x) * (c.y - a.y) >= (b.y - a.y) * (c.x - a.x);
}

}  // namespace

Layer Drawing::layer_named(std::string_view name) {
  if (const auto found = layer_by_spelling.find(name); found != layer_by_spelling.end()) {
    return found->second;
  }
  constexpr std::size_t longest_name = 1024;
  if (name.size() > longest_name) throw BadLine("the name of a layer is too long");
  const auto [entry, is_new] =
      layer_by_spelling.emplace(comparable(name), static_cast<Layer>(layers.size()));
  if (is_new) layers.push_back(as_utf8(name));
  if (layers.size() > limit::drawing_layers) {
    throw BadLine(fmt::format("there are more than the limit of {} {}", limit::drawing_layers,
                              word_for_layers()));
  }
  return layer_by_spelling[std::string(name)] = entry->second;
}

void Drawing::add(Shape::Kind kind, Layer layer, std::span<const Vec3> corners) {
  if (corners.empty()) return;
  if (shapes.size() == limit::drawing_entities ||
      points.size() + corners.size() > limit::drawing_points) {
    throw BadLine(fmt::format("the drawing has more than the limit of {} entities or {} points",
                              limit::drawing_entities, limit::drawing_points));
  }
  for (const Vec3 at : corners) {
    // A height may be a marker, which is for the ground's reader to judge.
    if (!(std::abs(at.x) + std::abs(at.y) < 1e12) || !std::isfinite(at.z)) {
      throw BadLine("the entity above has a point that is too far for a coordinate");
    }
  }
  if (corners.size() == 1) kind = Shape::Kind::point;
  const bool returns =
      std::hypot(corners.front().x - corners.back().x, corners.front().y - corners.back().y) < 1e-6;
  if (corners.size() > 3 && returns) {
    kind = Shape::Kind::closed_line;
    corners = corners.first(corners.size() - 1);
  }
  shapes.push_back({kind, layer, static_cast<std::uint32_t>(points.size()),
                    static_cast<std::uint32_t>(corners.size())});
  points.insert(points.end(), corners.begin(), corners.end());
}

void Drawing::add_face(Layer layer, std::span<const Vec3> corners) {
  const std::size_t count = corners.size();
  // Only one diagonal lies inside a concave quadrilateral.
  const bool is_concave = count == 4 && corners[2] != corners[3] &&
                          turns_left(corners[0], corners[1], corners[2]) !=
                              turns_left(corners[0], corners[2], corners[3]);
  const std::size_t hub = is_concave ? 1 : 0;
  for (std::size_t next = 2; next < count; ++next) {
    const std::array triangle{corners[hub], corners[hub + next - 1], corners[(hub + next) % count]};
    if (triangle[1] != triangle[2]) add(Shape::Kind::triangle, layer, triangle);
  }
}

std::vector<std::string> Drawing::layers_in_use() const {
  std::vector<bool> used(layers.size());
  for (const Shape& shape : shapes) used[shape.layer] = true;
  std::vector<std::string> names;
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    if (used[layer]) names.push_back(layers[layer]);
  }
  return names;
}

void Drawing::keep_layers(std::string_view list, const Context& context) {
  const std::vector<std::string> in_use = layers_in_use();
  std::vector<bool> kept(layers.size(), list.empty());
  std::vector<std::string_view> patterns = split(list, ',');
  if (layer_by_spelling.contains(comparable(list))) patterns = {list};
  if (list.empty() || shapes.empty()) patterns.clear();
  for (const std::string_view typed : patterns) {
    const std::string pattern = comparable(typed);
    const auto matches = [&](const std::string& name) {
      return matches_pattern(comparable(name), pattern);
    };
    if (std::none_of(in_use.begin(), in_use.end(), matches)) {
      reject("{} has no points, lines or faces on {}; the {} that have some are {}{}",
             file.string(), in_quotes(typed), word_for_layers(), quoted_list(in_use),
             did_you_mean(typed, in_use));
    }
    for (std::size_t at = 0; at < layers.size(); ++at) kept[at] = kept[at] || matches(layers[at]);
  }
  std::erase_if(shapes, [&](const Shape& shape) { return !kept[shape.layer]; });

  std::map<std::string, std::size_t> lost;
  for (const auto& [where, count] : unread) {
    if (kept[where.first] || shapes.empty()) lost[where.second] += count;
  }
  std::string listed;
  for (const auto& [type, count] : lost) listed += fmt::format("{} {}, ", count, type);
  if (!listed.empty()) listed += "which cannot be read; explode them into lines or faces";
  if (shapes.empty()) {
    reject("{} has no points, lines or faces{}{}", file.string(), listed.empty() ? "" : ", only ",
           listed);
  }
  if (!listed.empty()) log_warning(context, fmt::format("{} has {}", file.string(), listed));
}

}  // namespace pitcut::formats
