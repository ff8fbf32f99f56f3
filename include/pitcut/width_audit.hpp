#pragma once

// The working space in any pits, whoever made them.
//
// A mined block has a width W when it lies in a square of side W on its bench that is wholly inside
// the grid, and whose cells are all mined or air. W is in the model's length unit, and is rounded
// up to whole blocks on each axis. All air counts, even a void under unmined rock: the model does
// not tell a void from the sky, and slopes treat the two alike.

#include <pitcut/api.h>

#include <cstddef>
#include <optional>
#include <pitcut/block_model.hpp>
#include <pitcut/context.hpp>
#include <pitcut/error.hpp>
#include <pitcut/pit_set.hpp>
#include <span>
#include <vector>

namespace pitcut {

struct WidthFigures {
  /// The greatest width that every mined block has. Absent where nothing is mined.
  std::optional<double> narrowest_floor{};
  /// Mined blocks that lack the width asked for.
  std::size_t narrow_blocks = 0;
  /// Absent when the model has no tonnes.
  std::optional<double> narrow_tonnes{};
};

struct BenchWidth : WidthFigures {
  /// The grid's k.
  int bench = 0;
  std::size_t blocks = 0;
};

struct WidthAudit : WidthFigures {
  /// Those that the pit mines, from the top down.
  std::vector<BenchWidth> benches{};
  /// In rising order.
  std::vector<Cell> narrow_cells{};
};

struct Widths {
  /// What the pits were held to: `audit_width`, or else the width that they were solved with.
  std::optional<double> width{};
  /// By pit, and likewise for the plain pits where there are some.
  std::vector<WidthFigures> pits{};
  std::vector<WidthFigures> plain{};
  /// For the pit that ends each pushback, bench by bench.
  std::vector<WidthAudit> pushbacks{};
  /// What the strips were held to: `audit_width`, or else `pushback_width`, or else `min_width`.
  std::optional<double> strip_width{};
  /// For each pushback's own strip, bench by bench.
  std::vector<WidthAudit> strips{};
};

/// Audits one pit: the blocks numbered from 1 to `pit`. Without a `width`, no block is narrow.
/// Throws `InputError` on a width that is not positive or is larger than the model.
[[nodiscard]] PITCUT_API WidthAudit audit_width(const BlockModel& blocks,
                                                std::span<const PitNumber> pit_of_cell,
                                                PitNumber pit, std::optional<double> width = {},
                                                const Context& context = {});

}  // namespace pitcut
