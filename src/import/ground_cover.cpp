#include "import/ground_cover.hpp"

#include <algorithm>
#include <cmath>

#include "model/nearest_column.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::importer {
namespace {

/// By column: how many of its cells are below the ground.
using Depths = std::vector<int>;

/// A thinner slice of a block is taken for the error of interpolating the ground.
constexpr double least_cut_share = 1e-6;

/// A cell counts if at least `least_share` of its height is below the ground.
Depths depths_under(std::span<const double> ground, const Grid& grid, double least_share) {
  Depths depths;
  for (const double height : ground) {
    const double benches =
        (height - grid.corner().z) / grid.block_size().z + (1 - least_share) + 1e-9;
    depths.push_back(static_cast<int>(std::clamp(benches, 0.0, 1.0 * grid.counts().k)));
  }
  return depths;
}

Depths depths_of_rock(const ModelSource& source, std::span<const std::uint8_t> present) {
  const auto weights = std::find_if(
      source.columns.begin(), source.columns.end(),
      [](const ModelSource::Column& column) { return formats::weighs_rows(column.use.role); });
  const double* weight = weights == source.columns.end() ? nullptr : weights->numbers.data();
  const int benches = source.grid.counts().k;
  Depths depths(present.size() / benches);
  if (weight != nullptr && source.has_sub_blocks()) {
    for (std::size_t row = 0; row < source.rows.count; ++row) {
      const Cell cell = source.cell_of(row);
      if (cell == formats::no_cell || weight[row] == 0) continue;
      int& depth = depths[cell % depths.size()];
      depth = std::max(depth, static_cast<int>(cell / depths.size()) + 1);
    }
    return depths;
  }
  std::size_t cell = 0;
  for (int bench = 1; bench <= benches; ++bench) {
    for (int& depth : depths) {
      if (present[cell] != 0 && (weight == nullptr || weight[cell] != 0)) depth = bench;
      ++cell;
    }
  }
  return depths;
}

/// A column with no row at all takes the ground of the nearest that has one.
void spread_to_empty_columns(Depths& depths, std::span<const std::uint8_t> present, int width) {
  std::vector<bool> known(depths.size());
  for (std::size_t cell = 0; cell < present.size(); ++cell) {
    if (present[cell] != 0) known[cell % depths.size()] = true;
  }
  const std::vector<std::uint32_t> nearest = model::nearest_known(std::move(known), width);
  for (std::size_t column = 0; column < depths.size(); ++column) {
    depths[column] = depths[nearest[column]];
  }
}

/// Fills what sub-blocks leave of their parents. The ground cuts a column's top cell, so that one
/// is left as it is.
void top_up_parents(const ModelSource& source, const Depths& depths, std::span<float> fill) {
  const Vec3 size = source.grid.block_size();
  ZeroedArray<double> taken(fill.size());
  for (std::size_t row = 0; row < source.rows.count; ++row) {
    if (source.cell_of(row) != formats::no_cell) taken[source.cell_of(row)] += source.volumes[row];
  }
  for (std::size_t cell = 0; cell < fill.size(); ++cell) {
    const double left = 1 - taken[cell] / (size.x * size.y * size.z);
    const bool buried = static_cast<int>(cell / depths.size()) + 1 < depths[cell % depths.size()];
    if (buried && taken[cell] > 0 && left > 0.01) {
      fill[cell] = std::min(static_cast<float>(left), std::nextafter(1.0F, 0.0F));
    }
  }
}

}  // namespace

double share_below_ground(const ModelSource& source, Cell cell) {
  if (!source.ground_cuts_blocks) return 1;
  const std::vector<double>& ground = source.ground;
  const std::size_t bench = cell / ground.size();
  const double benches =
      (ground[cell % ground.size()] - source.grid.corner().z) / source.grid.block_size().z;
  const double share = benches - static_cast<double>(bench);
  return share > 1 - least_cut_share ? 1 : std::max(share, 0.0);
}

void cover_with_ground(ModelSource& source, ZeroedArray<std::uint8_t> present,
                       std::span<const double> ground, std::optional<double> fill_density,
                       const Context& context) {
  const Grid& grid = source.grid;
  if (present.empty()) {
    if (ground.empty()) {
      if (fill_density)
        log_warning(
            context,
            "--fill has no effect: every cell has a row, and there is no --topography or --pad");
      return;
    }
    present = ZeroedArray<std::uint8_t>(grid.cell_count());
    std::fill(present.begin(), present.end(), 1);
  }
  const double least_share = source.ground_cuts_blocks ? least_cut_share : 0.5;
  Depths depths =
      ground.empty() ? depths_of_rock(source, present) : depths_under(ground, grid, least_share);
  if (ground.empty() && fill_density) {
    spread_to_empty_columns(depths, present, grid.counts().i);
  }

  ZeroedArray<float> fill(fill_density ? grid.cell_count() : 0);
  std::size_t in_the_air = 0;
  std::size_t kept = 0;
  std::size_t filled = 0;
  Cell cell = 0;
  // `present` turns into its opposite, cell by cell.
  ZeroedArray<std::uint8_t>& absent = present;
  for (int bench = 0; bench < grid.counts().k; ++bench) {
    for (const int depth : depths) {
      const bool has_row = present[cell] != 0;
      const bool stays = has_row && (bench < depth || ground.empty());
      const bool hollow = !has_row && bench < depth;
      in_the_air += static_cast<int>(has_row && !stays);
      kept += static_cast<int>(stays);
      absent[cell] = static_cast<std::uint8_t>(!stays && !(hollow && fill_density));
      if (hollow && fill_density) {
        fill[cell] = 1;
        ++filled;
      } else if (hollow && share_below_ground(source, cell) >= 0.5 && source.hollow_cells++ == 0) {
        source.first_hollow_cell = cell;
      }
      ++cell;
    }
  }
  if (kept == 0) reject("every block of {} lies above the topography", source.layout.file.string());
  if (in_the_air > 0) {
    log_note(context, fmt::format("{} blocks lie above the topography, and are air", in_the_air));
  }
  if (kept + filled < grid.cell_count()) source.absent = std::move(absent).share();
  if (!fill_density) return;

  if (source.has_sub_blocks()) top_up_parents(source, depths, fill);
  log_note(context, fmt::format("{} absent cells below the ground are filled with waste", filled));
  source.fill = std::move(fill).share();
  source.fill_density = *fill_density;
}

}  // namespace pitcut::importer
