#include <array>
#include <cstdint>
#include <pitcut/pit_surface.hpp>

#include "model/checks.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

/// Walks the edges between mined and other cells of one bench, with the mined ones on its left.
class ContourTracer {
 public:
  ContourTracer(const BlockModel& blocks, std::span<const PitNumber> pit_of_cell, PitNumber pit)
      : blocks_(blocks), grid_(blocks.grid()), pit_of_cell_(pit_of_cell), pit_(pit) {}

  /// Every outline has an edge that heads east, under a mined cell, so each is started from one.
  void trace_bench(int bench, std::vector<Contour>& contours) {
    const Index3 counts = grid_.counts();
    passed_.assign(grid_.cell_count() / counts.k, false);
    Cell cell = grid_.cell({0, 0, bench});
    for (Index3 at{0, 0, bench}; at.j < counts.j; ++at.j) {
      for (at.i = 0; at.i < counts.i; ++at.i, ++cell) {
        if (is_mined(cell) && !passed_[column(at)] && !is_mined(at + headings[south])) {
          contours.push_back(trace(at));
        }
      }
    }
  }

 private:
  /// Anticlockwise, so that one more is a turn to the left.
  enum Heading : std::uint8_t { east, north, west, south };
  static constexpr std::array<Index3, 4> headings{{{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}}};
  /// By heading: the corner of the cell on the left at which its edge ends.
  static constexpr std::array<Index3, 4> edge_ends{{{1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 0}}};

  [[nodiscard]] bool is_mined(Cell cell) const {
    return pit_of_cell_[cell] != 0 && pit_of_cell_[cell] <= pit_ && !blocks_.is_air(cell);
  }
  [[nodiscard]] bool is_mined(Index3 at) const {
    return grid_.contains(at) && is_mined(grid_.cell(at));
  }
  [[nodiscard]] Cell column(Index3 at) const { return grid_.cell({at.i, at.j, 0}); }

  /// It turns left where it can, so cells that share only a corner get an outline each.
  Contour trace(Index3 start) {
    const Vec3 size = grid_.block_size();
    Contour contour;
    Index3 left = start;
    int heading = east;
    do {
      if (heading == east) passed_[column(left)] = true;
      const Index3 corner = left + edge_ends[heading];
      const Index3 ahead = left + headings[heading];
      const int rightward = (heading + 3) % 4;
      if (!is_mined(ahead)) {
        heading = (heading + 1) % 4;
      } else if (is_mined(ahead + headings[rightward])) {
        left = ahead + headings[rightward];
        heading = rightward;
      } else {
        left = ahead;
        continue;
      }
      contour.push_back(
          grid_.to_world({corner.i * size.x, corner.j * size.y, (corner.k + 0.5) * size.z}));
    } while (left != start || heading != east);
    return contour;
  }

  const BlockModel& blocks_;
  const Grid& grid_;
  std::span<const PitNumber> pit_of_cell_;
  PitNumber pit_;
  /// By column: whether an outline has run along the southern edge of this bench's cell.
  std::vector<bool> passed_;
};

}  // namespace

std::vector<Contour> pit_contours(const BlockModel& blocks, std::span<const PitNumber> pit_of_cell,
                                  PitNumber pit, const Context& context) {
  model::require_length(pit_of_cell.size(), blocks.grid().cell_count(), "pit numbers");
  ContourTracer tracer(blocks, pit_of_cell, pit);
  std::vector<Contour> contours;
  for (int bench = blocks.grid().counts().k; bench-- > 0;) {
    throw_if_stopped(context);
    tracer.trace_bench(bench, contours);
  }
  return contours;
}

}  // namespace pitcut
