#include "import/placement.hpp"

#include <algorithm>
#include <cmath>

#include "formats/terrain/surface.hpp"
#include "import/ground_cover.hpp"
#include "import/row_placer.hpp"
#include "support/memory_budget.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::importer {
namespace {

/// The grid's box: that of the rows, padded, and with fill raised to the ground.
struct Extent {
  Box box;
  std::vector<double> ground{};
};

int cells_to_span(double length, double side, std::string_view what) {
  const double count = std::ceil(length / side - 1e-9);
  if (count > 1e6) reject("{} adds {} cells along one axis, which is over the limit", what, count);
  return static_cast<int>(std::max(count, 0.0));
}

Extent extend(const Frame& frame, Box box, const ReadSettings& settings, std::size_t columns,
              const Context& context) {
  if (settings.pad > 0 && !settings.fill) {
    reject("--pad needs --fill DENSITY: cells that stay air would be mined for free");
  }
  const Vec3 size = world_grid(frame, box).block_size();
  const Index3 pad{cells_to_span(settings.pad, size.x, "--pad"),
                   cells_to_span(settings.pad, size.y, "--pad"), 0};
  Extent extent{{box.first - pad, box.counts + pad + pad}};
  const auto checked_grid = [&] {
    const Grid grid = world_grid(frame, extent.box);
    const Index3 counts = grid.counts();
    require_memory(
        (2 + 8.0 * static_cast<double>(columns)) * static_cast<double>(grid.cell_count()),
        fmt::format("a grid of {} x {} x {} cells", counts.i, counts.j, counts.k),
        "use a smaller model or larger blocks");
    return grid;
  };
  const Grid grid = checked_grid();
  if (settings.topography.empty()) return extent;

  extent.ground = formats::read_ground(settings.topography, grid, context);
  if (settings.fill) {
    const double highest = *std::max_element(extent.ground.begin(), extent.ground.end());
    const int benches = cells_to_span(highest - grid.corner().z - size.z / 2, size.z, "the ground");
    extent.box.counts.k = std::max(extent.box.counts.k, benches);
    checked_grid();
  }
  return extent;
}

/// For rows that run through `inner` in order; empty if that is the whole of `outer`.
ZeroedArray<Cell> cells_in_order(const Box& inner, const Box& outer) {
  if (inner.first == outer.first && inner.counts.i == outer.counts.i &&
      inner.counts.j == outer.counts.j) {
    return {};
  }
  const Grid from(inner.counts);
  const Grid to(outer.counts);
  ZeroedArray<Cell> cell_of_row(from.cell_count());
  for (Cell row = 0; row < cell_of_row.size(); ++row) {
    cell_of_row[row] = to.cell(from.index(row) + inner.first - outer.first);
  }
  return cell_of_row;
}

bool is_in_order(std::span<const Cell> cell_of_row) {
  Cell next = 0;
  return std::all_of(cell_of_row.begin(), cell_of_row.end(),
                     [&](Cell cell) { return cell == next++; });
}

/// By cell: 1 where there is a row. Empty if there is one everywhere.
ZeroedArray<std::uint8_t> cells_with_rows(const ModelSource& source) {
  if (source.cell_of_row.empty() && source.rows.count == source.grid.cell_count()) return {};
  ZeroedArray<std::uint8_t> present(source.grid.cell_count());
  const bool may_share = source.has_sub_blocks();
  for (std::size_t row = 0; row < source.rows.count; ++row) {
    const Cell cell = source.cell_of(row);
    if (cell == formats::no_cell) continue;
    if (present[cell] != 0 && !may_share) {
      const Cell* first = std::find(source.cell_of_row.begin(), source.cell_of_row.end(), cell);
      formats::refuse_repeat(source.layout, source.rows, first - source.cell_of_row.begin(), row);
    }
    present[cell] = 1;
  }
  return present;
}

bool any_two_touch(const ModelSource& source, std::span<const std::uint8_t> present, Index3 step) {
  const Grid& grid = source.grid;
  for (std::size_t row = 0; row < source.rows.count; ++row) {
    if (source.cell_of(row) == formats::no_cell) continue;
    const Index3 next = grid.index(source.cell_of(row)) + step;
    if (grid.contains(next) && present[grid.cell(next)] != 0) return true;
  }
  return false;
}

/// Sub-blocks without their sizes lie on a finer lattice, on which none touch along a split axis.
void require_touching_blocks(const ModelSource& source, std::span<const std::uint8_t> present) {
  constexpr std::size_t least_rows = 30;
  if (present.empty() || source.rows.count < least_rows) return;
  for (int axis = 0; axis < 3; ++axis) {
    const Index3 step = std::array{Index3{1, 0, 0}, Index3{0, 1, 0}, Index3{0, 0, 1}}[axis];
    if (any_two_touch(source, present, step)) continue;
    const Vec3 size = source.grid.block_size();
    reject(
        "{}: the centroids suggest blocks of {} x {} x {}, but then no two touch along {}; give "
        "--block-size, or for sub-blocks name their size columns with --sides",
        source.layout.file.string(), size.x, size.y, size.z, "xyz"[axis]);
  }
}

/// For a file whose rows give no positions.
Box box_of_rows(ModelSource& source, const ReadSettings& settings) {
  const std::optional<Index3> counts =
      settings.grid ? settings.grid : source.layout.declared.counts;
  source.has_positions = counts.has_value();
  source.has_block_size = source.has_positions;
  if (counts && source.layout.declared_rows && source.rows.ids.runs().size() > 1) {
    reject("{}: with --grid, the ids must count up in order", source.layout.file.string());
  }
  if (!counts && (settings.fill || !settings.topography.empty())) {
    reject("{} gives no positions, so it can have no topography or fill",
           source.layout.file.string());
  }
  return {{}, counts.value_or(Index3{static_cast<int>(source.rows.count), 1, 1})};
}

}  // namespace

void place_rows(ModelSource& source, formats::Rows rows, std::span<const formats::ColumnUse> uses,
                const ReadSettings& settings, const Context& context) {
  const formats::Layout& layout = source.layout;
  const Frame frame = source.centroid_columns
                          ? centroid_frame(rows.positions, layout, settings, context)
                          : index_frame(settings, layout.declared);
  std::optional<RowPlacer> placer;
  if (!rows.positions.empty()) {
    placer.emplace(rows.positions, frame, layout, source.rows, settings.drop_off_grid, context);
    source.has_block_size =
        source.centroid_columns || settings.block_size || layout.declared.block_size;
  }
  const Box box = placer ? placer->box() : box_of_rows(source, settings);
  if (settings.grid && *settings.grid != box.counts) {
    reject("{} gives positions, which span {} x {} x {} cells; leave out --grid",
           layout.file.string(), box.counts.i, box.counts.j, box.counts.k);
  }
  const auto is_held = [](const formats::ColumnUse& use) {
    return !formats::places_rows(use.role) && use.role != formats::Role::id;
  };
  const Extent extent =
      extend(frame, box, settings, std::count_if(uses.begin(), uses.end(), is_held), context);
  source.grid = world_grid(frame, extent.box);
  source.file_grid = file_grid(frame, extent.box);

  const std::size_t cells = source.grid.cell_count();
  ZeroedArray<Cell> cell_of_row =
      placer ? placer->cells(extent.box) : cells_in_order(box, extent.box);
  if (placer && placer->has_sub_blocks()) source.volumes = placer->volumes(cell_of_row, cells);
  rows.positions = {};
  if (!is_in_order(cell_of_row)) source.cell_of_row = std::move(cell_of_row).share();
  cell_of_row = {};
  ZeroedArray<std::uint8_t> present = cells_with_rows(source);
  if (frame.size_was_inferred) require_touching_blocks(source, present);

  for (std::size_t use = 0; use < uses.size(); ++use) {
    if (!is_held(uses[use])) continue;
    throw_if_stopped(context);
    formats::RowColumn& numbers = rows.columns[use].numbers;
    source.columns.push_back({uses[use],
                              source.has_sub_blocks()
                                  ? std::move(numbers).into_rows()
                                  : std::move(numbers).into_cells(source.cell_of_row, cells),
                              std::move(rows.columns[use].labels)});
  }
  cover_with_ground(source, std::move(present), extent.ground, settings.fill, context);
}

}  // namespace pitcut::importer
