#pragma once

#include <pitcut/api.h>

#include <cstddef>
#include <pitcut/error.hpp>
#include <pitcut/grid.hpp>
#include <pitcut/shared_array.hpp>
#include <string>
#include <vector>

namespace pitcut {

/// One place that a block can be sent to, where it is worth factor × revenue − cost.
struct Destination {
  std::string name{};
  /// By cell, never negative. Empty for a waste dump.
  SharedArray<double> revenue{};
  /// By cell, mining included.
  SharedArray<double> cost{};
};

/// What each cell is worth at any revenue factor. A value never falls as the factor rises.
///
/// Each way of making one throws `InputError` on a number that is not finite, a negative revenue,
/// or arrays of unequal length.
class PITCUT_API BlockValues {
 public:
  /// The factor scales the positive values, and leaves the others alone.
  static BlockValues from_values(SharedArray<double> values);

  /// factor × revenue − cost.
  static BlockValues from_revenue_and_cost(SharedArray<double> revenue, SharedArray<double> cost);

  /// tonnes × max(factor × price × grade − processing_cost − mining_cost, −mining_cost).
  static BlockValues from_grades(const SharedArray<double>& tonnes,
                                 const SharedArray<double>& grades, double price,
                                 double processing_cost, double mining_cost);

  /// Each block goes wherever it is worth most at the factor.
  static BlockValues from_destinations(std::vector<Destination> destinations);

  [[nodiscard]] std::size_t size() const {
    return destinations_.empty() ? values_.size() : destinations_.front().cost.size();
  }

  [[nodiscard]] double at(Cell cell, double factor) const {
    if (destinations_.empty()) {
      const double value = values_[cell];
      return value > 0 ? factor * value : value;
    }
    return best_worth(cell, factor);
  }

  /// Empty for `from_values`.
  [[nodiscard]] const std::vector<Destination>& destinations() const { return destinations_; }

  /// The index of the best destination, the first among equals. Requires that there are some.
  [[nodiscard]] std::size_t best_destination(Cell cell, double factor) const;

  /// Whether the block's best destination earns revenue. Where there is no choice of destination,
  /// whether its value is positive.
  [[nodiscard]] bool is_ore(Cell cell, double factor) const;

 private:
  BlockValues() = default;

  static double worth(const Destination& destination, Cell cell, double factor) {
    const double revenue = destination.revenue.empty() ? 0 : factor * destination.revenue[cell];
    return revenue - destination.cost[cell];
  }

  [[nodiscard]] double best_worth(Cell cell, double factor) const;

  SharedArray<double> values_;
  std::vector<Destination> destinations_;
};

}  // namespace pitcut
