#include "formats/drawing/dxf_blocks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "formats/limits.hpp"
#include "formats/text/text_file.hpp"
#include "support/spelling.hpp"

namespace pitcut::formats {

void DxfBlocks::open(const std::string& name) {
  close();
  open_ = &(blocks_[lower_case(name)] = {.first_shape = parts_.shapes.size()});
}

void DxfBlocks::describe(const DxfEntity& header) {
  constexpr int external_flag = 4;
  open_->base = header.point();
  open_->is_external = header.has_flag(external_flag);
}

void DxfBlocks::close() {
  if (open_ != nullptr) open_->end_shape = parts_.shapes.size();
  open_ = nullptr;
}

void DxfBlocks::insert(const DxfEntity& insert, Layer layer, Drawing& drawing,
                       const DxfFrame& outer, int depth) {
  constexpr int deepest = 30;
  if (depth > deepest) throw BadLine("the block " + in_quotes(insert.name) + " holds itself");
  const int columns = std::max(insert.whole(70), 1);
  const int rows = std::max(insert.whole(71), 1);
  if ((copies_ += 1.0 * columns * rows) > limit::drawing_entities) {
    throw BadLine(fmt::format("the drawing has more than the limit of {} copies of blocks",
                              limit::drawing_entities));
  }
  const auto found = blocks_.find(lower_case(insert.name));
  if (found == blocks_.end() || found->second.is_external) {
    ++drawing.unread[{layer, "INSERT of a block that is not in the file"}];
    return;
  }
  const Block& block = found->second;
  const double angle = insert.number(50) * std::numbers::pi / 180;
  const DxfFrame turned =
      outer(insert.own_frame())(DxfFrame{insert.point(),
                                         {std::cos(angle), std::sin(angle), 0},
                                         {-std::sin(angle), std::cos(angle), 0}});
  const Vec3 scale{insert.number(41, 1), insert.number(42, 1), insert.number(43, 1)};
  const Vec3 spacing{insert.number(44), insert.number(45), 0};
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const Vec3 origin{column * spacing.x - block.base.x * scale.x,
                        row * spacing.y - block.base.y * scale.y, -block.base.z * scale.z};
      place(block, turned(DxfFrame{origin, {scale.x, 0, 0}, {0, scale.y, 0}, {0, 0, scale.z}}),
            layer, drawing, depth);
    }
  }
}

void DxfBlocks::place(const Block& block, const DxfFrame& frame, Layer layer, Drawing& drawing,
                      int depth) {
  // What a block has on layer 0 takes the layer of the INSERT.
  const auto layer_for = [&](Layer own) { return drawing.layers[own] == "0" ? layer : own; };
  for (const auto& [own, damage] : block.damage) drawing.damage.emplace(layer_for(own), damage);
  std::vector<Vec3> placed;
  for (std::size_t at = block.first_shape; at < block.end_shape; ++at) {
    const Shape& shape = parts_.shapes[at];
    placed.clear();
    for (const Vec3 point : parts_.points_of(shape)) placed.push_back(frame(point));
    drawing.add(shape.kind, layer_for(shape.layer), placed);
  }
  for (const auto& [nested, own] : block.inserts) {
    insert(nested, layer_for(own), drawing, frame, depth + 1);
  }
}

}  // namespace pitcut::formats
