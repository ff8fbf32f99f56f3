#pragma once

#include <pitcut/api.h>

#include <cstddef>
#include <optional>
#include <pitcut/shared_array.hpp>
#include <string>
#include <vector>

namespace pitcut {

/// A grade to report by pit. The solver never reads it.
struct Metal {
  std::string name{};
  /// Such as "%" or "g/t"; empty when unknown.
  std::string grade_unit{};
  /// By cell; 0 where the input has none.
  SharedArray<double> grade{};
  /// Metal, in `metal_unit`, is tonnes × grade × this.
  double metal_per_tonne_and_grade = 1;
  std::string metal_unit{};
};

/// What one process receives, after ore loss and dilution, and what it makes of it.
struct PITCUT_API Feed {
  double tonnes = 0;
  /// For each metal: tonnes × grade.
  std::vector<double> grade_tonnes{};
  /// For each metal, in its `metal_unit`. Empty where recoveries are not known.
  std::vector<double> recovered{};
  double processing_cost = 0;

  Feed& add_share(const Feed& whole, double share);
  Feed& operator+=(const Feed& other) { return add_share(other, 1); }
};

/// Sums over some blocks. Ore and its metal are in situ. Tonnes and metal are 0 when the model has
/// no tonnes.
struct PITCUT_API Quantities {
  std::size_t blocks = 0;
  std::size_t ore_blocks = 0;
  double ore_tonnes = 0;
  double waste_tonnes = 0;
  double value = 0;
  /// For each metal: tonnes × grade, over the ore.
  std::vector<double> grade_tonnes{};
  /// What is sold, less selling costs. `value` is this less all other costs.
  double revenue = 0;
  /// One for each of the valuer's processes.
  std::vector<Feed> feeds{};

  [[nodiscard]] double tonnes() const { return ore_tonnes + waste_tonnes; }
  [[nodiscard]] double feed_tonnes() const;
  /// Waste over ore. Absent without ore tonnes, as the grade is.
  [[nodiscard]] std::optional<double> strip_ratio() const;
  [[nodiscard]] std::optional<double> grade(std::size_t metal) const;

  /// Adds a share of everything but the counts of blocks.
  void add_share(const Quantities& whole, double share);
  Quantities& operator+=(const Quantities& other);
};

struct BenchQuantities : Quantities {
  /// The grid's k.
  int bench = 0;
};

}  // namespace pitcut
