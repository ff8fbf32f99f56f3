#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "closure/network.hpp"
#include "support/zeroed_array.hpp"

namespace pitcut::closure {

/// A byte for each node, at first 0. Zeros lie beyond both ends, so that a row of neighbours can be
/// read from any node, at any of the network's offsets and either way, with a few vector loads.
class NodeBytes {
 public:
  static constexpr std::size_t row_length = 64;
  using Row = std::array<std::uint8_t, row_length>;

  NodeBytes() = default;
  explicit NodeBytes(const Network& network);

  [[nodiscard]] std::size_t size() const { return bytes_.size(); }
  [[nodiscard]] std::uint8_t* data() { return bytes_.data(); }
  [[nodiscard]] const std::uint8_t* data() const { return bytes_.data(); }
  [[nodiscard]] std::uint8_t& operator[](std::size_t node) { return bytes_[node]; }
  [[nodiscard]] std::uint8_t operator[](std::size_t node) const { return bytes_[node]; }
  [[nodiscard]] auto begin() { return bytes_.begin(); }
  [[nodiscard]] auto end() { return bytes_.end(); }

  /// For each of the row of nodes from `first`: the highest byte at any of the offsets from it.
  [[nodiscard]] Row highest_at(std::size_t first, std::span<const Offset> offsets) const;

  /// The same for the lowest byte that is not 0. It is 0 if all are.
  [[nodiscard]] Row lowest_at(std::size_t first, std::span<const Offset> offsets) const;

  /// Whether any byte of the row from `first` is from `least` to `most`.
  [[nodiscard]] bool row_holds(std::size_t first, std::uint8_t least, std::uint8_t most) const;

 private:
  ZeroedArray<std::uint8_t> padded_;
  std::span<std::uint8_t> bytes_;
};

/// Raises each node's byte to the highest of all that it requires. Padding must hold 0, and keeps
/// it. Bytes above `last` may be left as they are.
void raise_to_required(const Network& network, NodeBytes& bytes, std::uint8_t last);

}  // namespace pitcut::closure
