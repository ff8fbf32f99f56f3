#include "schedule/required_cells.hpp"

#include <algorithm>
#include <utility>

#include "model/strong_pattern.hpp"

namespace pitcut::schedule {
namespace {

/// Marks the cells of `open`, and all that `for_each_next(cell, visit)` leads to from them.
template <class ForEachNext>
std::vector<bool> reached_from(std::vector<Cell> open, std::size_t cell_count,
                               const ForEachNext& for_each_next) {
  std::vector<bool> is_reached(cell_count);
  while (!open.empty()) {
    const Cell cell = open.back();
    open.pop_back();
    if (is_reached[cell]) continue;
    is_reached[cell] = true;
    for_each_next(cell, [&](Cell next) {
      if (!is_reached[next]) open.push_back(next);
    });
  }
  return is_reached;
}

}  // namespace

RequiredCells required_cells(const Mine& mine, std::vector<Cell> start) {
  const Grid& grid = mine.blocks.grid();
  const model::StrongPattern pattern = model::strong_pattern(mine);
  std::vector<StrongArc> listed;
  if (const auto* precedence = std::get_if<Precedence>(&mine.slopes)) {
    listed.assign(precedence->arcs.begin(), precedence->arcs.end());
    std::ranges::stable_sort(listed, {}, &StrongArc::from);
  }

  RequiredCells found;
  std::vector<Cell> rock;
  std::vector<StrongArc> out_of_air;
  const auto for_each_required = [&](Cell cell, const auto& visit) {
    const bool is_air = mine.blocks.is_air(cell);
    if (!is_air) rock.push_back(cell);
    const auto require = [&](Cell head) {
      if (head == cell) return;
      found.arcs.push_back({cell, head});
      if (is_air) out_of_air.push_back({cell, head});
      visit(head);
    };
    const Index3 at = grid.index(cell);
    for (const Index3 offset : pattern.stencil(cell)) {
      if (grid.contains(at + offset)) require(grid.cell(at + offset));
    }
    auto arc = std::ranges::lower_bound(listed, cell, {}, &StrongArc::from);
    for (; arc != listed.end() && arc->from == cell; ++arc) require(arc->to);
  };
  reached_from(std::move(start), grid.cell_count(), for_each_required);

  // Air stays if it requires rock, directly or through other air.
  std::ranges::sort(out_of_air, {}, &StrongArc::to);
  const std::vector<bool> stays =
      reached_from(std::move(rock), grid.cell_count(), [&](Cell cell, const auto& visit) {
        auto arc = std::ranges::lower_bound(out_of_air, cell, {}, &StrongArc::to);
        for (; arc != out_of_air.end() && arc->to == cell; ++arc) visit(arc->from);
      });
  std::erase_if(found.arcs, [&](StrongArc arc) { return !stays[arc.to]; });
  for (Cell cell = 0; cell < stays.size(); ++cell) {
    if (stays[cell]) found.cells.push_back(cell);
  }
  return found;
}

}  // namespace pitcut::schedule
