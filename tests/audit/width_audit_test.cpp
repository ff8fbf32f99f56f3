#include "audit/width_audit.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <pitcut/error.hpp>
#include <random>

namespace pitcut {
namespace {

using audit::audit_widths;

struct Pits {
  BlockModel blocks;
  std::vector<PitNumber> pit_of_cell;
};

/// One bench, drawn row by row: a digit is a pit number, '.' is unmined rock and ' ' is air.
Pits draw(const std::vector<std::string>& rows, Vec3 size = {10, 10, 10}) {
  std::vector<double> tonnes;
  std::vector<PitNumber> pits;
  for (const std::string& row : rows) {
    for (const char c : row) {
      tonnes.push_back(c == ' ' ? 0 : 2);
      pits.push_back(c > '0' ? c - '0' : 0);
    }
  }
  const Grid grid({static_cast<int>(rows[0].size()), static_cast<int>(rows.size()), 1}, size);
  return {{grid, BlockValues::from_values(tonnes), tonnes}, pits};
}

/// Overlapping rectangles, so that floors of many widths turn up.
Pits random_pits(std::mt19937& random, int pit_count) {
  const auto below = [&](int end) { return static_cast<int>(random() % end); };
  const Grid grid({1 + below(8), 1 + below(8), 1 + below(2)}, {2.0 + below(2), 2.0 + below(3), 1});
  std::vector<double> tonnes(grid.cell_count());
  for (double& weight : tonnes) weight = below(8);
  std::vector<PitNumber> pits(grid.cell_count());
  for (int pit = pit_count + 1; pit > 0; --pit) {
    const Index3 corner = grid.index(below(static_cast<int>(grid.cell_count())));
    const Index3 reach{below(5), below(5), below(2)};
    for (Cell cell = 0; cell < pits.size(); ++cell) {
      const Index3 away = grid.index(cell) - corner;
      if (abs(away.i) <= reach.i && abs(away.j) <= reach.j && abs(away.k) <= reach.k) {
        pits[cell] = pit;
      }
    }
  }
  return {{grid, BlockValues::from_values(tonnes), tonnes}, pits};
}

bool is_mined(const Pits& pits, Cell cell, int pit) {
  return !pits.blocks.is_air(cell) && pits.pit_of_cell[cell] != 0 && pits.pit_of_cell[cell] <= pit;
}

/// Tries every placing of the square.
std::vector<Cell> narrow_by_brute_force(const Pits& pits, int pit, int width) {
  const Grid& grid = pits.blocks.grid();
  const int across = (width - 1) / static_cast<int>(grid.block_size().x) + 1;
  const int along = (width - 1) / static_cast<int>(grid.block_size().y) + 1;
  std::vector<bool> wide(grid.cell_count());
  for (Cell corner = 0; corner < wide.size(); ++corner) {
    std::vector<Cell> open;
    for (int n = 0; n < across * along; ++n) {
      const Index3 at = grid.index(corner) + Index3{n % across, n / across, 0};
      if (!grid.contains(at)) break;
      const Cell cell = grid.cell(at);
      if (pits.blocks.is_air(cell) || is_mined(pits, cell, pit)) open.push_back(cell);
    }
    if (static_cast<int>(open.size()) < across * along) continue;
    for (const Cell cell : open) wide[cell] = true;
  }
  std::vector<Cell> narrow;
  for (Cell cell = 0; cell < wide.size(); ++cell) {
    if (is_mined(pits, cell, pit) && !wide[cell]) narrow.push_back(cell);
  }
  return narrow;
}

double floor_by_brute_force(const Pits& pits, int pit, int bench) {
  const auto on_bench = [&](Cell cell) { return pits.blocks.grid().index(cell).k == bench; };
  for (int width = 1;; ++width) {
    const auto narrow = narrow_by_brute_force(pits, pit, width + 1);
    if (std::any_of(narrow.begin(), narrow.end(), on_bench)) return width;
  }
}

void check_pit(const Pits& pits, int pit, int width, const WidthFigures& among_all) {
  const WidthAudit audit = audit_width(pits.blocks, pits.pit_of_cell, pit, width);
  CHECK(audit.narrow_cells == narrow_by_brute_force(pits, pit, width));
  double tonnes = 0;
  for (const Cell cell : audit.narrow_cells) tonnes += pits.blocks.tonnes()[cell];
  std::optional<double> narrowest;
  std::size_t narrow_blocks = 0;
  for (const BenchWidth& bench : audit.benches) {
    const double floor = floor_by_brute_force(pits, pit, bench.bench);
    CHECK(bench.narrowest_floor == floor);
    narrowest = std::min(narrowest.value_or(floor), floor);
    narrow_blocks += bench.narrow_blocks;
  }
  CHECK(narrow_blocks == audit.narrow_cells.size());
  for (const WidthFigures& figures : {WidthFigures(audit), among_all}) {
    CHECK(figures.narrowest_floor == narrowest);
    CHECK(figures.narrow_blocks == narrow_blocks);
    CHECK(figures.narrow_tonnes == tonnes);
  }
}

TEST_CASE("the width audit agrees with brute force") {
  constexpr int pit_count = 3;
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const Pits pits = random_pits(random, pit_count);
    const Index3 counts = pits.blocks.grid().counts();
    const int width = 1 + static_cast<int>(random() % (2UL * std::min(counts.i, counts.j)));
    const auto all = audit_widths(pits.blocks, pits.pit_of_cell, pit_count, width);
    for (int pit = 1; pit <= pit_count; ++pit) check_pit(pits, pit, width, all[pit - 1]);
  }
}

TEST_CASE("a later pit can be wider or narrower than an earlier one") {
  const Pits pits = draw({"122.", "2223", "222."});
  const auto figures = audit_widths(pits.blocks, pits.pit_of_cell, 3, 20);
  CHECK(figures[0].narrowest_floor == 10);
  CHECK(figures[1].narrowest_floor == 30);
  CHECK(figures[2].narrowest_floor == 10);
  CHECK(figures[2].narrow_blocks == 1);
  CHECK(figures[2].narrow_tonnes == 2);
}

TEST_CASE("air is room to work in, and the space beyond the grid is not") {
  const Pits hillside = draw({"1  .", "1  .", "1  ."});
  CHECK(audit_width(hillside.blocks, hillside.pit_of_cell, 1).narrowest_floor == 30);
  const Pits edge = draw({"1...", "1...", "1..."});
  CHECK(audit_width(edge.blocks, edge.pit_of_cell, 1).narrowest_floor == 10);
}

TEST_CASE("a width is rounded up to whole blocks, and must fit in the model") {
  const Pits pits = draw({"111.", "111.", "111.", "...."}, {0.7, 0.7, 1});
  CHECK(audit_width(pits.blocks, pits.pit_of_cell, 1, 2.1).narrow_blocks == 0);
  CHECK(audit_width(pits.blocks, pits.pit_of_cell, 1, 2.11).narrow_blocks == 9);
  CHECK_THROWS_AS((void)audit_width(pits.blocks, pits.pit_of_cell, 1, 2.9), InputError);
  CHECK_THROWS_AS((void)audit_width(pits.blocks, pits.pit_of_cell, 1, 0), InputError);
}

}  // namespace
}  // namespace pitcut
