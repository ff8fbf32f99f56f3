#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "closure/network.hpp"

namespace pitcut::closure {

/// Shares a network's columns among regions, with as many seeds in each: sectors about the seeds'
/// centre, or slabs across them if they lie in a line.
class Partition {
 public:
  static constexpr int most_regions = 16;

  /// Whether the network has columns, and no arc but implicit ones.
  [[nodiscard]] static bool suits(const Network& network);

  /// Requires a network that suits.
  Partition(const Network& network, std::span<const Node> seeds, int regions);

  [[nodiscard]] int region_of(Node node) const { return columns_[column_of(node)].region; }

  /// Whether an arc, either way, may join the node to another region.
  [[nodiscard]] bool is_on_border(Node node) const {
    return columns_[column_of(node)].is_on_border;
  }

  /// No fewer than the region's nodes.
  [[nodiscard]] std::size_t most_nodes(int region) const;

 private:
  struct Column {
    std::uint8_t region = 0;
    bool is_on_border = false;
  };

  [[nodiscard]] std::uint32_t column_of(Node node) const {
    return (node - strides_.first) % static_cast<std::uint32_t>(strides_.plane);
  }
  void mark_borders(const ImplicitArcs& arcs);

  Strides strides_;
  std::size_t planes_;
  std::vector<Column> columns_;
};

}  // namespace pitcut::closure
