#pragma once

#include <algorithm>
#include <cmath>
#include <pitcut/graph.hpp>
#include <pitcut/mine.hpp>

namespace pitcut::model {

/// The one step from money to integers, shared by every factor, engine, graph and method.
///
/// The scale is the finest power of ten at which (a) every sum that a solver can form stays within
/// `max_total_weight`, on the augmented graph too, and (b) the rounding error of a double is still
/// far below one unit, so that decimal input that ties on paper ties here. Rounding is monotone,
/// so values never fall as the factor rises.
class Rounding {
 public:
  /// Serves the factors from 0 to `top_factor`, and 1. Throws `InputError` if sums overflow a
  /// double.
  Rounding(const Mine& mine, double top_factor);

  /// An amount beyond all the positive values together can never be worth paying, however large it
  /// is. It is capped, so that it does not coarsen the scale.
  [[nodiscard]] Weight units(double money) const {
    return std::llrint(std::clamp(money * scale_, -cap_, cap_));
  }

  /// Rounded as by `units`, but never capped. For reporting.
  [[nodiscard]] double uncapped_units(double money) const { return std::rint(money * scale_); }

  /// What rounding takes from this amount or adds to it. Less than a double's own error is none.
  [[nodiscard]] double error(double money) const {
    const double units = std::abs(money * scale_ - uncapped_units(money));
    return units > std::abs(money * scale_) * 0x1p-52 ? units / scale_ : 0;
  }

  /// Whether `units` changes this amount by more than rounding.
  [[nodiscard]] bool caps(double money) const { return std::abs(money * scale_) > cap_; }

  [[nodiscard]] double money(long double units) const {
    return static_cast<double>(units / scale_);
  }

  /// One unit is 10^−decimals.
  [[nodiscard]] int decimals() const { return decimals_; }

  /// Whether the scale is so coarse that the largest amounts keep under six digits.
  [[nodiscard]] bool is_coarse() const { return is_coarse_; }

  /// The least value that is not 0, in size, at the top factor. Infinite if there is none.
  [[nodiscard]] double least_value() const { return least_value_; }

  /// Whether they turn all money into the same units.
  friend bool operator==(const Rounding& a, const Rounding& b) {
    return a.decimals_ == b.decimals_ && a.cap_ == b.cap_;
  }

 private:
  int decimals_ = 0;
  double scale_ = 1;
  double cap_ = 0;  // in units
  bool is_coarse_ = false;
  double least_value_ = 0;
};

}  // namespace pitcut::model
