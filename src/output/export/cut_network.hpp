#pragma once

#include <functional>
#include <pitcut/algorithm.hpp>
#include <pitcut/graph.hpp>
#include <vector>

#include "pits/open_cells.hpp"

namespace pitcut::output {

/// Picard's network of a mine: the source's side of a minimum cut is an optimal pit.
///
/// Its nodes are the cells, then on the augmented graph one for each weak arc, then the source and
/// the sink. A cell that the limits decide has no arc; what it adds to the objective is in the
/// offset. Capacities are in the coarsest decimal unit that keeps them whole.
class CutNetwork {
 public:
  /// `mine` must outlive this. Throws `TooLarge` if the nodes cannot be numbered.
  CutNetwork(const pits::ListedMine& mine, GraphForm form);

  [[nodiscard]] const pits::ListedMine& mine() const { return mine_; }
  [[nodiscard]] Node node_count() const { return source_ + 2; }
  [[nodiscard]] Node source() const { return source_; }
  [[nodiscard]] Node sink() const { return source_ + 1; }

  /// An arc's `cost` is its capacity, which is positive.
  void visit_arcs(const std::function<void(SoftArc)>& visit) const;

  /// The capacity of a strong arc. It exceeds that of the cut around the source, so no minimum cut
  /// holds such an arc.
  [[nodiscard]] Weight uncuttable() const { return gain_ / unit_ + 1; }

  /// The pit's objective is offset − flow × 10^−decimals.
  [[nodiscard]] double offset() const { return objective(0); }
  [[nodiscard]] int decimals() const { return decimals_; }
  [[nodiscard]] double objective(Weight flow) const {
    return open_.objective(gain_ - flow * unit_);
  }

 private:
  const pits::ListedMine& mine_;
  pits::OpenCells open_;
  GraphForm form_;
  Node source_ = 0;
  // In the units of the mine's rounding:
  std::vector<Weight> weights_;  // by cell
  Weight gain_ = 0;              // the sum of the positive weights
  Weight unit_ = 1;              // what one unit of capacity stands for
  int decimals_;
};

}  // namespace pitcut::output
