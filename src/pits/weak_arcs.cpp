// A penalty may apply only where the plain pits are narrow, so listing weak arcs may need a solve.
#include <pitcut/arcs.hpp>

#include "model/window_arcs.hpp"
#include "pits/narrow_scope.hpp"

namespace pitcut {

ArcCounts count_arcs(const Mine& mine) {
  const Mine settled = pits::with_scope_settled(mine);
  ArcCounts counts{.weak = model::count_weak_arcs(settled, model::WindowArcs(settled))};
  visit_strong_arcs(mine, [&](StrongArc) { ++counts.strong; });
  return counts;
}

void visit_weak_arcs(const Mine& mine, const std::function<void(WeakArc)>& visit) {
  const Mine settled = pits::with_scope_settled(mine);
  const model::WindowArcs window(settled);
  for (Cell tail = 0; tail < mine.blocks.grid().cell_count(); ++tail) {
    window.for_each_head(tail, [&](Cell head) { visit({tail, head, window.cost(tail)}); });
  }
  for (const WeakArc& arc : mine.weak_arcs) {
    if (model::is_live(arc, mine.blocks)) visit(arc);
  }
}

}  // namespace pitcut
