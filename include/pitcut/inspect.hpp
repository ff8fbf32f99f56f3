// What was understood of a model, before any solve.
#pragma once

#include <pitcut/api.h>

#include <cstddef>
#include <optional>
#include <pitcut/arcs.hpp>
#include <pitcut/context.hpp>
#include <pitcut/error.hpp>
#include <pitcut/study.hpp>
#include <string>
#include <vector>

namespace pitcut {

struct Inspection {
  struct Table {
    /// Such as a vendor's name.
    std::string layout{};
    /// These two are spelt as their options are.
    std::string delimiter{};
    std::string decimal{};
    std::size_t rows = 0;
    std::size_t first_line = 0;
    std::vector<std::string> columns{};
    /// The columns as a message lists them, cut short if there are very many.
    std::string column_list{};
    /// The columns that place the rows; each has three names or none.
    std::vector<std::string> xyz{};
    std::vector<std::string> ijk{};
    std::vector<std::string> sides{};
  };

  struct Grade {
    std::string metal{};
    std::string unit{};
    double mean = 0;
    double highest = 0;
    /// Empty where metal is just tonnes × grade.
    std::string metal_unit{};
  };

  /// All the model's rock of one type and class. A name is empty without its column, and for fill.
  struct Resource {
    std::string rock_type{};
    std::string resource_class{};
    /// Each sub-block counts.
    std::size_t blocks = 0;
    double tonnes = 0;
    /// For each of `grades`: the mean, and the metal in its `metal_unit`.
    std::vector<double> grades{};
    std::vector<double> metal{};
  };

  /// At factor 1.
  struct Values {
    std::size_t positive_blocks = 0;
    double positive = 0;
    double total = 0;
  };

  struct Wall : WallAngle {
    Slope slope{};
  };

  struct Limits {
    std::size_t must_mine = 0;
    std::size_t must_leave = 0;
  };

  Table table{};
  /// Absent for a file that gives no positions.
  std::optional<Grid> grid{};
  /// False where the grid's block size is only a stand-in.
  bool has_block_size = false;
  bool has_sub_blocks = false;

  std::size_t blocks = 0;
  /// The blocks that are all fill.
  std::size_t filled = 0;
  std::size_t air = 0;
  std::size_t absent_below_ground = 0;
  std::optional<double> tonnes{};
  std::vector<Grade> grades{};
  /// Absent where the study does not say what blocks are worth.
  std::optional<Values> values{};

  /// The height of the slope pattern, and a wall for each zone; none with explicit precedence.
  int benches = 0;
  std::vector<Wall> walls{};
  /// Absent where the slopes are unknown for lack of a block size.
  std::optional<ArcCounts> arcs{};
  std::optional<Limits> limits{};

  std::vector<std::string> warnings{};
  double seconds_reading = 0;
  /// Sorted by rock type, then class. Empty without grades, rock types and classes.
  std::vector<Resource> resources{};
  /// Whether the walls follow the layered slope rule.
  bool is_layered = false;
};

/// Throws `InputError`, `TooLarge` and `Stopped`.
[[nodiscard]] PITCUT_API Inspection inspect(const Study& study, const Context& context = {});

/// What `pitcut inspect --json` prints.
[[nodiscard]] PITCUT_API std::string inspection_json(const Inspection& found);

}  // namespace pitcut
