#pragma once

#include <cstdint>
#include <pitcut/mine.hpp>
#include <vector>

namespace pitcut::model {

/// The weak arcs of a mine's window. The mine must outlive this.
class WindowArcs {
 public:
  /// Throws `InputError` if the window is too large to work with.
  explicit WindowArcs(const Mine& mine);

  /// The window's offsets, without those that are strong for every cell. One that is strong for
  /// only some cells stays. A solver may treat it as weak there too, since no pit that keeps the
  /// slopes breaks it.
  [[nodiscard]] const std::vector<Index3>& offsets() const { return offsets_; }

  /// Whether `cost` is the same for all blocks.
  [[nodiscard]] bool is_uniform() const { return tonnes_.empty() && multiplier_.empty(); }
  [[nodiscard]] double uniform_cost() const { return rate_; }

  /// What each arc out of a block costs.
  [[nodiscard]] double cost(Cell tail) const {
    const double multiplier = multiplier_.empty() ? 1 : multiplier_[tail];
    return multiplier == 0 ? 0 : rate_ * multiplier * (tonnes_.empty() ? 1 : tonnes_[tail]);
  }

  /// Calls `visit(head)` for each weak arc out of a cell, leaving out those that are also strong.
  template <class Visit>
  void for_each_head(Cell tail, const Visit& visit) const {
    if (!is_tail(tail)) return;
    const Grid& grid = mine_.blocks.grid();
    const Index3 at = grid.index(tail);
    const bool is_inside = grid.contains(at + reach_) && at.i >= reach_.i && at.j >= reach_.j;
    for (std::size_t n = 0; n < offsets_.size(); ++n) {
      if (!is_inside && !grid.contains(at + offsets_[n])) continue;
      const Cell head = tail + cell_offsets_[n];
      if (!mine_.blocks.is_air(head) && !is_strong(tail, n, head)) visit(head);
    }
  }

  /// How many arcs `for_each_head` lists in all.
  [[nodiscard]] std::uint64_t count() const;

  /// The largest offset on each axis.
  [[nodiscard]] Index3 reach() const { return reach_; }

 private:
  [[nodiscard]] bool is_tail(Cell cell) const {
    return !mine_.blocks.is_air(cell) && cost(cell) > 0;
  }
  [[nodiscard]] bool is_strong(Cell tail, std::size_t offset, Cell head) const {
    if (!spare_run_in_zone_.empty()) {
      const auto spare = [&](Cell cell) { return spare_run_in_zone_[zone_of_cell_[cell]][offset]; };
      return spare(tail) + (is_layered_ ? spare(head) : 0) >= 0;
    }
    return !strong_pairs_.empty() && is_strong_pair(tail, head);
  }
  [[nodiscard]] bool is_strong_pair(Cell tail, Cell head) const;
  void leave_out_cones(const SlopeCones& cones);
  [[nodiscard]] std::uint64_t count_row(int j, int k, bool meets_air) const;

  const Mine& mine_;
  std::vector<Index3> offsets_;
  std::vector<Cell> cell_offsets_;  // the same, as differences of cell numbers
  Index3 reach_{};
  double rate_ = 0;
  SharedArray<double> tonnes_;
  SharedArray<double> multiplier_;

  // What makes an offset strong for some cells only: their zone, or a listed arc.
  std::vector<std::vector<double>> spare_run_in_zone_;  // by offset: how far a wall passes it
  bool is_layered_ = false;
  SharedArray<std::uint16_t> zone_of_cell_;
  std::vector<std::pair<Cell, Cell>> strong_pairs_;  // sorted
};

/// Whether a listed weak arc counts.
inline bool is_live(const WeakArc& arc, const BlockModel& blocks) {
  return arc.cost > 0 && arc.from != arc.to && !blocks.is_air(arc.from) && !blocks.is_air(arc.to);
}

/// Counts the window's arcs and the listed ones.
[[nodiscard]] std::uint64_t count_weak_arcs(const Mine& mine, const WindowArcs& window);

}  // namespace pitcut::model
