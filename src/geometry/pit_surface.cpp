#include <pitcut/pit_surface.hpp>

#include "model/checks.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

struct BlockSide {
  Index3 neighbour;
  std::array<Index3, 4> corners;  // anticlockwise from inside the block
};

constexpr std::array<BlockSide, 6> block_sides{{
    {{0, 0, -1}, {{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}}},
    {{0, 0, 1}, {{{0, 0, 1}, {0, 1, 1}, {1, 1, 1}, {1, 0, 1}}}},
    {{-1, 0, 0}, {{{0, 0, 0}, {0, 1, 0}, {0, 1, 1}, {0, 0, 1}}}},
    {{1, 0, 0}, {{{1, 0, 0}, {1, 0, 1}, {1, 1, 1}, {1, 1, 0}}}},
    {{0, -1, 0}, {{{0, 0, 0}, {0, 0, 1}, {1, 0, 1}, {1, 0, 0}}}},
    {{0, 1, 0}, {{{0, 1, 0}, {1, 1, 0}, {1, 1, 1}, {0, 1, 1}}}},
}};

Face face_of(const Grid& grid, Index3 block, const BlockSide& side) {
  const Vec3 size = grid.block_size();
  Face face;
  for (std::size_t corner = 0; corner < face.size(); ++corner) {
    const Index3 at = block + side.corners[corner];
    face[corner] = grid.to_world({at.i * size.x, at.j * size.y, at.k * size.z});
  }
  return face;
}

/// Whether there is nothing but air from here upward.
bool is_sky(const BlockModel& blocks, Index3 at) {
  for (; at.k < blocks.grid().counts().k; ++at.k) {
    if (!blocks.is_air(blocks.grid().cell(at))) return false;
  }
  return true;
}

}  // namespace

std::vector<Face> pit_surface(const BlockModel& blocks, std::span<const PitNumber> pit_of_cell,
                              PitNumber pit, const Context& context) {
  const Grid& grid = blocks.grid();
  model::require_length(pit_of_cell.size(), grid.cell_count(), "pit numbers");
  const auto in_pit = [&](Cell cell) { return pit_of_cell[cell] != 0 && pit_of_cell[cell] <= pit; };
  const auto is_open = [&](Index3 at) {
    if (!grid.contains(at)) return at.k == grid.counts().k;
    return in_pit(grid.cell(at)) || is_sky(blocks, at);
  };
  std::vector<Face> faces;
  for (Cell cell = 0; cell < pit_of_cell.size(); ++cell) {
    if (!in_pit(cell) || blocks.is_air(cell)) continue;
    throw_if_stopped(context);
    const Index3 at = grid.index(cell);
    for (const BlockSide& side : block_sides) {
      if (!is_open(at + side.neighbour)) faces.push_back(face_of(grid, at, side));
    }
  }
  return faces;
}

}  // namespace pitcut
