#include "results/report/display_model.hpp"

#include <algorithm>
#include <cstring>
#include <functional>
#include <limits>

#include "audit/bench_space.hpp"
#include "support/runtime.hpp"

namespace pitcut::results {
namespace {

constexpr std::size_t most_metals = 6;

int shown(int count, int stride) { return (count + stride - 1) / stride; }

/// Coarsens the finest axis first, so that the cells shown stay as near to cubes as they can.
Index3 stride_for(const Grid& grid, std::size_t most_cells) {
  const Index3 counts = grid.counts();
  const Vec3 size = grid.block_size();
  const auto length = [](int count, int stride, double side) {
    return stride < count ? stride * side : std::numeric_limits<double>::infinity();
  };
  Index3 stride{1, 1, 1};
  while (std::size_t{1} * shown(counts.i, stride.i) * shown(counts.j, stride.j) *
             shown(counts.k, stride.k) >
         std::max<std::size_t>(1, most_cells)) {
    const double x = length(counts.i, stride.i, size.x);
    const double y = length(counts.j, stride.j, size.y);
    const double z = length(counts.k, stride.k, size.z);
    ++(x <= y && x <= z ? stride.i : y <= z ? stride.j : stride.k);
  }
  return stride;
}

std::vector<Cell> sample(const Grid& grid, const DisplayModel& model) {
  const auto middle = [](int box, int stride, int count) {
    return std::min(box * stride + stride / 2, count - 1);
  };
  const Grid boxes(model.counts);
  std::vector<Cell> cells(boxes.cell_count());
  for (Cell box = 0; box < cells.size(); ++box) {
    const Index3 at = boxes.index(box);
    cells[box] = grid.cell({middle(at.i, model.stride.i, grid.counts().i),
                            middle(at.j, model.stride.j, grid.counts().j),
                            middle(at.k, model.stride.k, grid.counts().k)});
  }
  return cells;
}

/// The width asked for. Failing that, a comparison marks floors narrower than the window's radius.
std::optional<double> width_to_mark(const Mine& mine, const Results& results) {
  if (results.widths && results.widths->width) return results.widths->width;
  if (!results.nested.plain) return std::nullopt;
  const Grid& grid = mine.blocks.grid();
  const double two_blocks = 2 * std::max(grid.block_size().x, grid.block_size().y);
  return std::min(std::max(two_blocks, mine.window ? mine.window->radius : 0),
                  audit::all_squares(grid).back().width);
}

/// For each of the rising `cells`: the first pit in which it is no longer narrow, or 0.
std::vector<PitNumber> wide_from(const BlockModel& blocks, const PitSet& pits, double width,
                                 std::span<const Cell> cells, const Context& context) {
  const audit::Square square = audit::square_of(blocks.grid(), width);
  std::vector<PitNumber> wide(cells.size());
  int bench = -1;
  for (const Cell first : cells) {
    if (std::exchange(bench, blocks.grid().index(first).k) == blocks.grid().index(first).k)
      continue;
    throw_if_stopped(context);
    audit::BenchSpace(blocks, pits.pit_of_cell, bench, pits.pits.size())
        .visit_narrow(square, [&](audit::BenchSpace::NarrowBlock block) {
          const auto found = std::lower_bound(cells.begin(), cells.end(), block.cell);
          if (found != cells.end() && *found == block.cell)
            wide[found - cells.begin()] = block.wide;
        });
  }
  return wide;
}

template <class T>
DisplayArray pack(std::string name, const std::vector<T>& numbers) {
  const std::string_view type = sizeof(T) == 1 ? "Uint8" : sizeof(T) == 2 ? "Uint16" : "Float32";
  std::string bytes(numbers.size() * sizeof(T), '\0');
  std::memcpy(bytes.data(), numbers.data(), bytes.size());
  return {std::move(name), type, std::move(bytes)};
}

template <class T, class Value>
std::vector<T> gather(std::span<const Cell> cells, const Value& value) {
  std::vector<T> numbers;
  for (const Cell cell : cells) numbers.push_back(static_cast<T>(value(cell)));
  return numbers;
}

std::vector<DisplayArray> arrays_of(const LoadedStudy& loaded, const NestedPits& nested,
                                    std::optional<double> width, std::span<const Cell> cells,
                                    const Context& context) {
  const BlockModel& blocks = loaded.mine.blocks;
  std::vector<DisplayArray> arrays;
  const auto add_numbers = [&](std::string name, const SharedArray<double>& numbers) {
    if (numbers.empty()) return;
    arrays.push_back(
        pack(std::move(name), gather<float>(cells, [&](Cell cell) { return numbers[cell]; })));
  };
  const auto add_pits = [&](const std::string& name, const PitSet& pits) {
    arrays.push_back(
        pack(name, gather<PitNumber>(cells, [&](Cell cell) { return pits.pit_of_cell[cell]; })));
    if (width)
      arrays.push_back(pack(name + "Wide", wide_from(blocks, pits, *width, cells, context)));
  };
  arrays.push_back(pack("kind", gather<std::uint8_t>(cells, [&](Cell cell) {
                          return blocks.is_air(cell) ? 0 : blocks.values().is_ore(cell, 1) ? 2 : 1;
                        })));
  arrays.push_back(
      pack("value", gather<float>(cells, [&](Cell cell) { return blocks.value(cell, 1); })));
  add_numbers("tonnes", blocks.tonnes());
  for (std::size_t metal = 0; metal < std::min(most_metals, loaded.metals.size()); ++metal) {
    add_numbers("grade" + std::to_string(metal), loaded.metals[metal].grade);
  }
  add_pits("pit", nested);
  if (nested.plain) add_pits("plain", *nested.plain);
  return arrays;
}

}  // namespace

DisplayModel display_model(const LoadedStudy& loaded, const Results& results, std::size_t budget,
                           const Context& context) {
  const Grid& grid = loaded.mine.blocks.grid();
  DisplayModel model{.marked_width = width_to_mark(loaded.mine, results)};
  const auto arrays_for = [&](std::span<const Cell> cells) {
    return arrays_of(loaded, results.nested, model.marked_width, cells, context);
  };
  std::size_t bytes_a_cell = 0;
  for (const DisplayArray& array : arrays_for(std::vector<Cell>{0})) {
    bytes_a_cell += array.bytes.size();
  }
  model.stride = stride_for(grid, budget / std::max<std::size_t>(1, bytes_a_cell));
  model.counts = {shown(grid.counts().i, model.stride.i), shown(grid.counts().j, model.stride.j),
                  shown(grid.counts().k, model.stride.k)};
  model.arrays = arrays_for(sample(grid, model));
  return model;
}

}  // namespace pitcut::results
