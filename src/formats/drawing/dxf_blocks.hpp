#pragma once

// A block is drawn once, and each INSERT places copies of it.

#include <map>
#include <string>
#include <vector>

#include "formats/drawing/drawing.hpp"
#include "formats/drawing/dxf_entity.hpp"

namespace pitcut::formats {

/// Each call throws `BadLine`. All layers are those of the drawing that is inserted into.
class DxfBlocks {
 public:
  /// Until `close`, what is added to `parts` or nested belongs to this BLOCK.
  void open(const std::string& name);
  void describe(const DxfEntity& header);
  void close();
  [[nodiscard]] bool is_open() const { return open_ != nullptr; }
  [[nodiscard]] Drawing& parts() { return parts_; }
  void nest(const DxfEntity& insert, Layer layer) { open_->inserts.emplace_back(insert, layer); }
  void spoil(Layer layer, const Damage& damage) { open_->damage.emplace(layer, damage); }

  void insert(const DxfEntity& insert, Layer layer, Drawing& drawing, const DxfFrame& outer = {},
              int depth = 0);

 private:
  struct Block {
    Vec3 base{};
    /// Whether its contents are in another file.
    bool is_external = false;
    /// In `parts_`.
    std::size_t first_shape = 0;
    std::size_t end_shape = 0;
    std::vector<std::pair<DxfEntity, Layer>> inserts{};
    /// It counts only where the block is inserted.
    std::map<Layer, Damage> damage{};
  };

  void place(const Block& block, const DxfFrame& frame, Layer layer, Drawing& drawing, int depth);

  Drawing parts_;
  std::map<std::string, Block> blocks_;
  Block* open_ = nullptr;
  double copies_ = 0;
};

}  // namespace pitcut::formats
