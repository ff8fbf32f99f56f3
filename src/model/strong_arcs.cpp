#include <pitcut/arcs.hpp>

#include "model/checks.hpp"
#include "model/strong_pattern.hpp"

namespace pitcut {

void visit_strong_arcs(const Mine& mine, const std::function<void(StrongArc)>& visit) {
  model::require_consistent(mine);
  if (const auto* precedence = std::get_if<Precedence>(&mine.slopes)) {
    for (const StrongArc arc : precedence->arcs) {
      if (arc.from != arc.to) visit(arc);
    }
    return;
  }
  const Grid& grid = mine.blocks.grid();
  const model::StrongPattern pattern = model::strong_pattern(mine);
  for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
    const Index3 at = grid.index(cell);
    for (const Index3 offset : pattern.stencil(cell)) {
      if (grid.contains(at + offset)) visit(StrongArc{cell, grid.cell(at + offset)});
    }
  }
}

}  // namespace pitcut
