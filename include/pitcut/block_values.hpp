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

/// What is worth factor × revenue − cost.
struct RevenueAndCost {
  double revenue = 0;
  double cost = 0;

  [[nodiscard]] double at(double factor) const { return factor * revenue - cost; }

  RevenueAndCost& operator+=(const RevenueAndCost& other) {
    revenue += other.revenue;
    cost += other.cost;
    return *this;
  }
  friend bool operator==(const RevenueAndCost&, const RevenueAndCost&) = default;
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

  /// Each parcel of a block goes wherever it is worth most at the factor, and the block is worth
  /// their sum. The destinations' arrays are by parcel. A cell's parcels are those from
  /// `first_parcel[cell]` up to `first_parcel[cell + 1]`.
  static BlockValues from_parcels(SharedArray<std::size_t> first_parcel,
                                  std::vector<Destination> destinations);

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

  /// The terms of `at`, with the block or each of its parcels at its best destination. Any one pair
  /// holds over a single stretch of factors.
  [[nodiscard]] RevenueAndCost revenue_and_cost(Cell cell, double factor) const;

  /// For whole blocks, even where they have parcels. Empty for `from_values`.
  [[nodiscard]] const std::vector<Destination>& destinations() const { return destinations_; }

  /// The index of the whole block's best destination, the first among equals. Requires that there
  /// are some.
  [[nodiscard]] std::size_t best_destination(Cell cell, double factor) const;

  [[nodiscard]] bool has_parcels() const { return !first_parcel_.empty(); }
  /// The arguments of `from_parcels`; empty without parcels.
  [[nodiscard]] const SharedArray<std::size_t>& first_parcel() const { return first_parcel_; }
  [[nodiscard]] const std::vector<Destination>& parcel_destinations() const {
    return parcel_destinations_;
  }

  /// Whether the best destination of the block, or of any of its parcels, earns revenue. Where
  /// there is no choice of destination, whether its value is positive.
  [[nodiscard]] bool is_ore(Cell cell, double factor) const;

  /// Whether the two share their arrays. It does not compare their numbers.
  [[nodiscard]] bool is_copy_of(const BlockValues& other) const;

 private:
  BlockValues() = default;

  [[nodiscard]] double best_worth(Cell cell, double factor) const;

  SharedArray<double> values_;
  std::vector<Destination> destinations_;
  SharedArray<std::size_t> first_parcel_;
  std::vector<Destination> parcel_destinations_;
};

}  // namespace pitcut
