#pragma once

#include <functional>
#include <pitcut/graph.hpp>
#include <vector>

#include "pits/listed_mine.hpp"

namespace pitcut::pits {

/// The closure problem of the cells that a mine's limits leave open, in the units of its rounding.
/// A cell that the limits decide has no weight and no arc. A weak arc between it and an open cell
/// is part of that cell's weight.
class OpenCells {
 public:
  /// `mine` must outlive this.
  explicit OpenCells(const ListedMine& mine);

  /// By cell.
  [[nodiscard]] const std::vector<Weight>& weights() const { return weights_; }
  void visit_hard(const std::function<void(HardArc)>& visit) const;
  void visit_soft(const std::function<void(SoftArc)>& visit) const;

  /// The objective of the pit whose open cells are a closure of this weight.
  [[nodiscard]] double objective(Weight closure) const {
    return mine_.rounding().money(closure - unmended_) + decided_;
  }

 private:
  [[nodiscard]] bool is_open(Cell from, Cell to) const {
    return mine_.limit(from) == Limit::none && mine_.limit(to) == Limit::none;
  }
  void add_weak_arc_with_decided_end(WeakArc arc);

  const ListedMine& mine_;
  std::vector<Weight> weights_;
  Weight unmended_ = 0;  // the costs of weak arcs from cells that must be mined to open ones
  double decided_ = 0;   // the objective of the decided cells, in money
};

}  // namespace pitcut::pits
