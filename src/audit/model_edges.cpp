#include "audit/model_edges.hpp"

#include <fmt/format.h>

#include "support/compose.hpp"
#include "support/runtime.hpp"

namespace pitcut::audit {
namespace {

/// The first pit to reach some cells, and one of those that it reaches.
struct Contact {
  PitNumber pit = 0;
  Cell cell = 0;

  /// Looks in the box from `low` up to, but not including, `end`.
  void search(const Grid& grid, const PitSet& pits, Index3 low, Index3 end) {
    for (int k = low.k; k < end.k; ++k) {
      for (int j = low.j; j < end.j; ++j) {
        for (int i = low.i; i < end.i; ++i) {
          const Cell here = grid.cell({i, j, k});
          const PitNumber number = pits.pit_of_cell[here];
          if (number != 0 && (pit == 0 || number < pit)) *this = {number, here};
        }
      }
    }
  }
};

}  // namespace

void warn_of_edges(const Grid& grid, const PitSet& pits, const Context& context) {
  if (!context.logger) return;
  const Index3 end = grid.counts();
  Contact side;
  Contact floor;
  if (end.i > 1) {
    side.search(grid, pits, {}, {1, end.j, end.k});
    side.search(grid, pits, {end.i - 1, 0, 0}, end);
  }
  if (end.j > 1) {
    side.search(grid, pits, {}, {end.i, 1, end.k});
    side.search(grid, pits, {0, end.j - 1, 0}, end);
  }
  if (end.k > 1) floor.search(grid, pits, {}, {end.i, end.j, 1});

  const auto warn = [&](Contact contact, std::string_view edge, std::string_view consequence) {
    if (contact.pit == 0) return;
    const Vec3 at = grid.centroid(contact.cell);
    log_warning(context,
                compose("from pit {} (factor {}) on, the pit touches the model's {}, as at "
                        "({:.10g}, {:.10g}, {:.10g}); {}",
                        contact.pit, pits.pits[contact.pit - 1].factor.text(), edge, at.x, at.y,
                        at.z, consequence));
  };
  warn(side, "side", "the waste beyond it is not paid for, unless you pad the model");
  warn(floor, "floor", "a deeper model might give a deeper pit");
}

}  // namespace pitcut::audit
