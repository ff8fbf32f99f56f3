#pragma once

// What a `Study` says blocks are worth. A string names a column, in any letter case.

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace pitcut {

struct MetalPrice {
  std::string name{};
  std::string column{};
  std::string grade_unit{};
  /// The unit of metal that `price` and `selling_cost` are for.
  std::string price_unit{};
  double price = 0;
  double selling_cost = 0;
};

/// What processing a tonne costs and yields.
struct Treatment {
  std::optional<double> cost{};
  /// From 0 to 1, by the metal's name.
  std::map<std::string, double> recovery{};
};

/// A destination other than the waste dump.
struct Process {
  std::string name{};
  Treatment treatment{};
};

/// What differs for one value of the rock-type column.
struct RockType {
  std::optional<double> mining_cost{};
  /// By the process's name.
  std::map<std::string, Treatment> treatments{};
};

/// Multiplies a kind of input wherever it is given: in every metal, rock type and column alike.
struct Scales {
  double price = 1;
  double mining_cost = 1;
  double processing_cost = 1;
  /// A recovery stops at 100%.
  double recovery = 1;

  friend bool operator==(const Scales&, const Scales&) = default;
};

/// Where block values come from: `value`; `revenue` and `cost`; `grade`; or `metals`.
struct ValueSettings {
  std::string tonnes{};
  /// A column or a number.
  std::string density{};
  /// A column, or several between commas: one for each destination.
  std::string value{};
  std::string revenue{};
  std::string cost{};
  std::string grade{};
  std::optional<double> price{};
  std::optional<double> processing_cost{};
  std::optional<double> mining_cost{};

  std::vector<MetalPrice> metals{};
  std::vector<Process> processes{};
  std::string rock_column{};
  std::map<std::string, RockType> rock_types{};
  /// Added to the mining cost of a tonne for each length unit below `depth_from`.
  double cost_per_depth = 0;
  /// An elevation; by default the top of the highest block.
  std::optional<double> depth_from{};
  /// Barren tonnes processed with each tonne of ore.
  double dilution = 0;
  /// The share of ore that never reaches its process.
  double ore_loss = 0;
  /// The share of each block that is rock. It scales the block's tonnes.
  std::string fraction{};
  Scales scales{};
};

}  // namespace pitcut
