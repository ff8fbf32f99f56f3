#pragma once

#include <cstdint>
#include <functional>
#include <pitcut/context.hpp>
#include <pitcut/factor.hpp>
#include <pitcut/mine.hpp>
#include <unordered_map>
#include <vector>

#include "model/rounding.hpp"

namespace pitcut::pits {

/// Whether arcs with the same ends are listed as given, or as the one arc that they come to.
enum class ParallelArcs { keep, merge };

/// A mine at one factor with its arcs listed one by one, for solvers other than ours. Money is
/// rounded as `solve` rounds it, and no arc joins a cell to itself.
class ListedMine {
 public:
  /// Throws `InputError`, also when the limits conflict. The visits throw `Stopped`.
  ListedMine(const Mine& mine, Factor factor, ParallelArcs parallel = ParallelArcs::merge,
             Context context = {});

  [[nodiscard]] const Mine& mine() const { return mine_; }
  [[nodiscard]] Factor factor() const { return factor_; }
  [[nodiscard]] Cell cell_count() const {
    return static_cast<Cell>(mine_.blocks.grid().cell_count());
  }
  [[nodiscard]] const model::Rounding& rounding() const { return rounding_; }
  [[nodiscard]] double value(Cell cell) const {
    return rounded(mine_.blocks.value(cell, factor_.value()));
  }
  /// The limits on the mine's blocks, and all that follows from them by the slopes.
  [[nodiscard]] Limit limit(Cell cell) const {
    return limits_.empty() ? Limit::none : limits_[cell];
  }

  /// Both keep their order from call to call.
  void visit_strong(const std::function<void(StrongArc)>& visit) const;
  void visit_weak(const std::function<void(WeakArc)>& visit) const;

 private:
  [[nodiscard]] double rounded(double money) const {
    return rounding_.money(rounding_.uncapped_units(money));
  }
  void merge_listed_weak_arcs();

  Mine mine_;
  Factor factor_;
  ParallelArcs parallel_;
  Context context_;
  model::Rounding rounding_;
  std::vector<Limit> limits_;
  /// The whole cost between the ends of each listed weak arc; 0 if a strong arc joins them.
  std::unordered_map<std::uint64_t, double> listed_cost_;
};

}  // namespace pitcut::pits
