#pragma once

#include <pitcut/api.h>

#include <cstdint>
#include <optional>
#include <pitcut/algorithm.hpp>
#include <pitcut/block_model.hpp>
#include <pitcut/error.hpp>
#include <pitcut/factor.hpp>
#include <pitcut/shared_array.hpp>
#include <pitcut/slope.hpp>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

namespace pitcut {

/// How a wall crosses slope zones. The rules agree where there is one zone.
enum class SlopeRule : std::uint8_t {
  lower_block,  ///< a cell's own slope sets its whole cone
  layered,      ///< in each bench, the wall moves out at the slope of the rock that it crosses
};

/// Strong arcs from each cell to every cell, up to `benches` above, whose centre lies in its cone.
struct SlopeCones {
  std::vector<Slope> zones{Slope()};
  /// By cell, air included: the index of its slope in `zones`. Empty means the first everywhere.
  SharedArray<std::uint16_t> zone_of_cell{};
  /// By default the least whose wall, over the model's height, is within 1° of each zone's slope,
  /// averaged over azimuths. Layered zones take at least 12 if each bench is of one zone; otherwise
  /// at least 8, and within 2°.
  std::optional<int> benches{};
  SlopeRule rule = SlopeRule::layered;
};

/// Marks a cell that has no slope zone of its own, such as air.
inline constexpr std::uint16_t no_zone = 0xFFFF;

/// Gives each cell with `no_zone` the zone of the nearest block below it; failing that, of the
/// nearest above; and failing that, of the nearest column that has a block. Throws `InputError`
/// unless `zone` is by cell.
PITCUT_API void spread_zones(std::span<std::uint16_t> zone, const Grid& grid);

/// `from` cannot be mined without `to`.
struct StrongArc {
  Cell from = 0;
  Cell to = 0;
};

/// Strong arcs listed one by one, in place of slopes. Cycles are allowed.
struct Precedence {
  SharedArray<StrongArc> arcs{};
};

/// Mining `from` without `to` costs `cost`.
struct WeakArc {
  Cell from = 0;
  Cell to = 0;
  double cost = 0;
};

enum class WindowShape { square, circle };

/// What a window's penalty is multiplied by.
enum class PenaltyBasis {
  block,  ///< the lower block's tonnes
  mean,   ///< the mean tonnes of all blocks
  arc,    ///< nothing
};

/// Keeps a window's arcs only at the blocks that lack `width` in one of the plain pits. Those are
/// found once, over all the factors of a solve, so that the pits stay nested.
struct NarrowScope {
  double width = 0;
  /// For the functions that are given none of their own, such as `count_arcs`.
  std::vector<Factor> factors{1.0};
  Ties ties = Ties::smallest;
};

/// Weak arcs from each block to the blocks one bench up within `radius`, less the strong ones.
struct WeakWindow {
  /// In the model's length unit; the boundary is included.
  double radius = 0;
  double penalty = 0;
  WindowShape shape = WindowShape::square;
  PenaltyBasis basis = PenaltyBasis::block;
  /// By cell, or empty: multiplies the cost of the arcs out of that cell. 0 removes them.
  SharedArray<double> multiplier{};
  std::optional<NarrowScope> narrow_scope{};
};

enum class Limit : std::uint8_t {
  none,
  must_mine,   ///< in every pit, with all that it requires
  must_leave,  ///< in no pit, nor is anything that requires it
};

/// What happens to a wall that reaches a side of the grid. An axis of one cell is always open.
enum class Edge : std::uint8_t {
  pad,      ///< it goes on into barren waste like that at the side, and pays for it
  contain,  ///< no wall may cross a side
  open,     ///< nothing beyond the sides is paid for
};

/// As `--edge` spells it.
[[nodiscard]] constexpr std::string_view name(Edge edge) {
  return edge == Edge::pad ? "pad" : edge == Edge::contain ? "contain" : "open";
}

/// Columns that may not be mined, on a plan that reaches beyond the grid.
struct ClosedColumns {
  /// The place of the plan's first column, in the grid's indices.
  Index3 first{};
  int width = 0;
  /// By column of the plan, or empty. Beyond the plan, the nearest column holds.
  SharedArray<std::uint8_t> is_closed{};
};

/// What lies beyond the grid's sides. Each cell there has the ground level, tonnes, slope and
/// penalty of the nearest cell of the grid. A `Precedence` has no sides, and ignores this.
struct Sides {
  Edge edge = Edge::open;
  /// For each tonne beyond the sides. Unset, a block there costs as much as sending the nearest one
  /// to the waste dump.
  std::optional<double> mining_cost{};
  ClosedColumns closed{};
};

/// Why a cell may stand for rock that the model leaves out.
enum class Void : std::uint8_t {
  none,
  absent,       ///< it has no block, but lies under rock or below the ground
  weightless,   ///< its block weighs nothing, but lies under rock
  over_ore,     ///< it lies over a model that seems to hold ore alone
  under_cover,  ///< it is on the top bench, and the ground lies higher still
};

/// All that defines the pits but the factors. Copies are cheap. Each function that takes a mine
/// checks it, and throws `InputError` when its parts do not fit together.
struct Mine {
  BlockModel blocks;
  std::variant<SlopeCones, Precedence> slopes{};
  std::optional<WeakWindow> window{};
  /// Added to the window's. Those that touch air are dropped.
  SharedArray<WeakArc> weak_arcs{};
  /// By cell, or empty.
  SharedArray<Limit> limits{};
  Sides sides{};
  /// By cell, or empty. A solve throws `InputError` if rock in the voids that a pit passes through
  /// would change its tonnes or its value by over 1%.
  SharedArray<Void> voids{};
};

}  // namespace pitcut
