#include "import/hidden_sub_blocks.hpp"

#include <array>
#include <string>

#include "support/reject.hpp"

namespace pitcut::importer {
namespace {

bool any_two_touch(const ModelSource& source, std::span<const std::uint8_t> present, Index3 step) {
  const Grid& grid = source.grid;
  for (std::size_t row = 0; row < source.rows.count; ++row) {
    if (source.cell_of(row) == formats::no_cell) continue;
    const Index3 next = grid.index(source.cell_of(row)) + step;
    if (grid.contains(next) && present[grid.cell(next)] != 0) return true;
  }
  return false;
}

constexpr int finest_split = 16;

/// The steps from `at` to the next cell with a row; 0 if there is none near.
int steps_to_next(const Grid& grid, std::span<const std::uint8_t> present, Index3 at, Index3 step) {
  for (int steps = 1; steps <= finest_split; ++steps) {
    at = at + step;
    if (!grid.contains(at)) break;
    if (present[grid.cell(at)] != 0) return steps;
  }
  return 0;
}

/// Parents that are split in three, five or more lie on the sub-blocks' lattice, evenly spaced.
/// Returns that spacing if much of the model has it, and otherwise 0.
int spacing_of_parents(const ModelSource& source, std::span<const std::uint8_t> present,
                       Index3 step) {
  constexpr std::size_t sampled_rows = 4000;
  const std::size_t stride = 1 + source.rows.count / sampled_rows;
  std::array<std::size_t, finest_split + 1> evenly_spaced{};
  std::size_t sampled = 0;
  for (std::size_t row = 0; row < source.rows.count; row += stride, ++sampled) {
    if (source.cell_of(row) == formats::no_cell) continue;
    const Index3 at = source.grid.index(source.cell_of(row));
    const int ahead = steps_to_next(source.grid, present, at, step);
    if (ahead > 2 && ahead == steps_to_next(source.grid, present, at, Index3() - step)) {
      ++evenly_spaced[ahead];
    }
  }
  // An evenly spaced row stands for `steps` cells. Rows strewn at random score under 7% that way,
  // so 20% is good evidence of parents.
  constexpr std::size_t least_rows = 20;
  for (int steps = 3; steps <= finest_split; ++steps) {
    if (evenly_spaced[steps] >= least_rows && 5 * evenly_spaced[steps] * steps > sampled)
      return steps;
  }
  return 0;
}

}  // namespace

void refuse_hidden_sub_blocks(const ModelSource& source, std::span<const std::uint8_t> present) {
  constexpr std::size_t least_rows = 30;
  if (present.empty() || source.rows.count < least_rows) return;
  for (int axis = 0; axis < 3; ++axis) {
    const Index3 step = std::array{Index3{1, 0, 0}, Index3{0, 1, 0}, Index3{0, 0, 1}}[axis];
    std::string finding = "no two touch";
    if (any_two_touch(source, present, step)) {
      const int spacing = spacing_of_parents(source, present, step);
      if (spacing == 0) continue;
      finding = fmt::format("many stand alone, {} blocks apart", spacing);
    }
    const Vec3 size = source.grid.block_size();
    reject(
        "{}: the centroids suggest blocks of {} x {} x {}, but then {} along {}; give "
        "--block-size, or for sub-blocks name their size columns with --sides",
        source.layout.title(), size.x, size.y, size.z, finding, "xyz"[axis]);
  }
}

}  // namespace pitcut::importer
