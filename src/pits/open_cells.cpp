#include "pits/open_cells.hpp"

namespace pitcut::pits {

OpenCells::OpenCells(const ListedMine& mine) : mine_(mine), weights_(mine.cell_count()) {
  for (Cell cell = 0; cell < mine.cell_count(); ++cell) {
    if (mine.limit(cell) == Limit::none) weights_[cell] = mine.rounding().units(mine.value(cell));
    if (mine.limit(cell) == Limit::must_mine) decided_ += mine.value(cell);
  }
  if (mine.mine().limits.empty()) return;
  mine.visit_weak([&](WeakArc arc) {
    if (!is_open(arc.from, arc.to)) add_weak_arc_with_decided_end(arc);
  });
}

void OpenCells::add_weak_arc_with_decided_end(WeakArc arc) {
  const Limit from = mine_.limit(arc.from);
  const Limit to = mine_.limit(arc.to);
  if (from == Limit::must_leave || to == Limit::must_mine) return;
  const Weight cost = mine_.rounding().units(arc.cost);
  if (from == Limit::none) {
    weights_[arc.from] -= cost;
  } else if (to == Limit::none) {
    weights_[arc.to] += cost;
    unmended_ += cost;
  } else {
    decided_ -= arc.cost;
  }
}

void OpenCells::visit_hard(const std::function<void(HardArc)>& visit) const {
  mine_.visit_strong([&](StrongArc arc) {
    if (is_open(arc.from, arc.to)) visit({arc.from, arc.to});
  });
}

void OpenCells::visit_soft(const std::function<void(SoftArc)>& visit) const {
  mine_.visit_weak([&](WeakArc arc) {
    if (is_open(arc.from, arc.to)) visit({arc.from, arc.to, mine_.rounding().units(arc.cost)});
  });
}

}  // namespace pitcut::pits
