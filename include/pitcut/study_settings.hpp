#pragma once

// The parts of a `Study`. A member that matches an option is described in docs/command-line.md, and
// the others in docs/study-file.md. A string names a column, in any letter case; empty means unset.

#include <filesystem>
#include <map>
#include <optional>
#include <pitcut/grid.hpp>
#include <pitcut/mine.hpp>
#include <pitcut/read_settings.hpp>
#include <pitcut/slope.hpp>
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
};

struct SlopeSettings {
  /// With zones, the slope of those not listed. Otherwise 45° by default.
  std::optional<Slope> slope{};
  std::optional<int> benches{};
  std::filesystem::path precedence{};
  std::string column{};
  std::string zone_column{};
  std::map<std::string, Slope> zones{};
};

struct PenaltySettings {
  std::optional<double> radius{};
  std::optional<double> penalty{};
  WindowShape window = WindowShape::square;
  PenaltyBasis basis = PenaltyBasis::block;
  std::filesystem::path weak_arcs{};

  /// The scope. Each part that is set multiplies a block's penalty.
  std::optional<double> below{};
  std::string column{};
  std::string zone_column{};
  std::map<std::string, double> zones{};
  std::optional<double> narrower_than{};
};

/// An area in plan, in world coordinates: its corners, whose z is ignored, or a file of them.
struct Polygon {
  std::vector<Vec3> corners{};
  std::filesystem::path file{};
};

struct LimitSettings {
  std::optional<Polygon> lease{};
  std::vector<Polygon> exclusions{};
  /// An elevation: no block whose centroid lies below it is mined.
  std::optional<double> lowest_bench{};
  /// Columns of flags.
  std::string must_mine{};
  std::string must_leave{};
  std::string already_mined{};
};

}  // namespace pitcut
