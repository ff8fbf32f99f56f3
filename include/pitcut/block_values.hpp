#pragma once

#include <pitcut/api.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <pitcut/error.hpp>
#include <pitcut/grid.hpp>
#include <pitcut/shared_array.hpp>
#include <string>
#include <vector>

namespace pitcut {

namespace economics {
struct Rock;
}

/// One place that a block can be sent to, where it is worth factor × revenue − cost.
struct Destination {
  std::string name{};
  /// By parcel, never negative. Empty for a waste dump.
  SharedArray<double> revenue{};
  /// By parcel, mining included.
  SharedArray<double> cost{};

  [[nodiscard]] bool is_dump() const { return revenue.empty(); }
};

/// What is worth factor × revenue − cost.
struct RevenueAndCost {
  double revenue = 0;
  double cost = 0;

  /// A gain is revenue and a loss is cost, so that a factor scales only gains.
  [[nodiscard]] static RevenueAndCost of_value(double value) {
    return {std::max(0.0, value), std::max(0.0, -value)};
  }

  [[nodiscard]] double at(double factor) const { return factor * revenue - cost; }

  RevenueAndCost& operator+=(const RevenueAndCost& other) {
    revenue += other.revenue;
    cost += other.cost;
    return *this;
  }
  friend bool operator==(const RevenueAndCost&, const RevenueAndCost&) = default;
};

/// The table of money that pits are solved on: each parcel's revenue and cost at each destination.
/// A parcel is a whole block, unless the table is made `from_parcels`. A block's value never falls
/// as the factor rises. For tonnes, feed and metal, see `Valuer`.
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

  [[nodiscard]] std::size_t size() const { return cells_; }

  /// A block's value, with each of its parcels at its best destination.
  [[nodiscard]] double at(Cell cell, double factor) const {
    if (destinations_.empty()) {
      const double value = values_[cell];
      return value > 0 ? factor * value : value;
    }
    return best_worth(cell, factor);
  }

  /// The two terms of `at`. Any one pair holds over a single stretch of factors.
  [[nodiscard]] RevenueAndCost revenue_and_cost(Cell cell, double factor) const;

  /// Whether any parcel of the block is fed to a plant at its best destination.
  [[nodiscard]] bool is_ore(Cell cell, double factor) const;

  /// Empty for `from_values`, whose one destination has the index 0.
  [[nodiscard]] const std::vector<Destination>& destinations() const { return destinations_; }

  [[nodiscard]] bool has_parcels() const { return !first_parcel_.empty(); }
  /// The argument of `from_parcels`; empty without parcels.
  [[nodiscard]] const SharedArray<std::size_t>& first_parcel() const { return first_parcel_; }
  [[nodiscard]] std::size_t first_parcel(std::size_t cell) const {
    return has_parcels() ? first_parcel_[cell] : cell;
  }
  [[nodiscard]] std::size_t parcel_count(Cell cell) const {
    return has_parcels() ? first_parcel_[cell + 1] - first_parcel_[cell] : 1;
  }

  [[nodiscard]] RevenueAndCost money(std::size_t parcel, std::size_t destination) const {
    if (destinations_.empty()) return RevenueAndCost::of_value(values_[parcel]);
    const Destination& to = destinations_[destination];
    return {to.is_dump() ? 0 : to.revenue[parcel], to.cost[parcel]};
  }
  /// The first wins a tie.
  [[nodiscard]] std::size_t best_destination(std::size_t parcel, double factor) const;
  /// Whether a parcel that is sent there feeds a plant. Where there is no dump, the parcels that
  /// earn no revenue are the waste.
  [[nodiscard]] bool is_fed(std::size_t parcel, std::size_t destination) const;

  /// For the library's own use: the rock that a study worked the table out from, or null. It
  /// travels with the table, so that no `Valuer` can pair it with other money.
  [[nodiscard]] const std::shared_ptr<const economics::Rock>& rock() const { return rock_; }
  [[nodiscard]] BlockValues with_rock(std::shared_ptr<const economics::Rock> rock) const;

 private:
  BlockValues() = default;

  [[nodiscard]] double best_worth(Cell cell, double factor) const;

  std::size_t cells_ = 0;
  SharedArray<double> values_;
  std::vector<Destination> destinations_;
  bool has_dump_ = false;
  SharedArray<std::size_t> first_parcel_;
  std::shared_ptr<const economics::Rock> rock_;
};

}  // namespace pitcut
