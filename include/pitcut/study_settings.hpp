#pragma once

// The parts of a `Study`. They are described in docs/command-line.md and docs/ground.md.
// A string names a column, in any letter case; empty means unset.

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <pitcut/grid.hpp>
#include <pitcut/mine.hpp>
#include <pitcut/read_settings.hpp>
#include <pitcut/slope.hpp>
#include <pitcut/value_settings.hpp>
#include <string>
#include <vector>

namespace pitcut {

struct SlopeSettings {
  /// With zones, the slope of those not listed. Otherwise 45° by default.
  std::optional<Slope> slope{};
  std::optional<int> benches{};
  std::filesystem::path precedence{};
  std::string column{};
  std::string zone_column{};
  std::map<std::string, Slope> zones{};
  /// Degrees added to every slope, in every zone and direction.
  double offset = 0;
  /// Unset, it is `layered`.
  std::optional<SlopeRule> rule{};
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
  /// Of a drawing; empty for all its layers.
  std::string layer{};
};

/// What the absent or weightless cells under rock are.
enum class Voids : std::uint8_t {
  ask,  ///< unknown, so a pit that depends on them is refused
  air,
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
  /// The least distance in plan from a mined block's edge to the outline of the lease or of an
  /// exclusion. Unset, only the block's centroid is tested.
  std::optional<double> standoff{};
  /// Unset, it is `pad` where there are tonnes and a mining cost, and otherwise `open`.
  std::optional<Edge> edge{};
  Voids voids = Voids::ask;
};

}  // namespace pitcut
