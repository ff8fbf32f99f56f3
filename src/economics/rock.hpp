#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <pitcut/valuer.hpp>
#include <span>
#include <string>
#include <vector>

#include "economics/cell_parts.hpp"
#include "economics/terms.hpp"
#include "model/padding.hpp"

namespace pitcut::economics {

/// A column of rock types or classes. Without one, all rock has the empty name, as fill has.
class PartLabels {
 public:
  PartLabels() = default;
  /// `label_of_row` holds indices into `labels`.
  PartLabels(SharedArray<double> label_of_row, std::span<const std::string> labels);

  /// Requires a column, and a part that is not fill.
  [[nodiscard]] std::size_t label_of(const RockPart& part) const {
    return static_cast<std::size_t>(label_of_row_[part.row]);
  }
  /// The place of the part's name in alphabetical order.
  [[nodiscard]] std::size_t rank_of(const RockPart& part) const {
    return part.is_fill || label_of_row_.empty() ? 0 : rank_of_label_[label_of(part)];
  }
  [[nodiscard]] const std::string& name(std::size_t rank) const { return names_[rank]; }

 private:
  SharedArray<double> label_of_row_;
  std::vector<std::size_t> rank_of_label_;
  std::vector<std::string> names_{""};
};

/// The money that a model's columns state for one destination, by row.
struct StatedMoney {
  /// The revenue, or without a `cost` the value.
  SharedArray<double> amount{};
  SharedArray<double> cost{};
  /// For a tonne of fill, which has no row.
  double fill_cost = 0;
};

/// All that is known of a model's rock, part by part.
struct Rock {
  CellParts parts;
  /// Whether each part is a parcel. If not, each block is.
  bool has_parcels = false;
  PartLabels types{};
  PartLabels classes{};
  /// By label of `classes`, or empty: nonzero for a class that may not be ore.
  std::vector<std::uint8_t> is_waste_class{};
  /// By metal, then by row.
  std::vector<SharedArray<double>> grades{};

  /// Money is either worked out from grades, with the dump as the first destination, or stated by
  /// destination. Blocks that were made from arrays have neither, and need only their table.
  std::optional<Terms> terms{};
  std::vector<StatedMoney> stated{};

  /// Set once the blocks have a margin of waste. `parts` stays on the grid that it was read on.
  std::optional<model::Padding> padding{};
  SharedArray<double> padded_tonnes{};

  [[nodiscard]] bool may_be_ore(const RockPart& part) const {
    return !part.is_fill && (is_waste_class.empty() || is_waste_class[classes.label_of(part)] == 0);
  }
  [[nodiscard]] double grade(const RockPart& part, std::size_t metal) const {
    return part.is_fill ? 0 : grades[metal][part.row];
  }
  /// The grade, or 0 for a class that may not be ore.
  [[nodiscard]] double ore_grade(const RockPart& part, std::size_t metal) const {
    return may_be_ore(part) ? grades[metal][part.row] : 0;
  }

  /// The cell of `parts` for a cell of the blocks. Absent in the margin.
  [[nodiscard]] std::optional<Cell> inner_cell(Cell cell) const {
    return padding ? padding->inner_cell(cell) : cell;
  }

  template <class Visit>
  void for_each_part(Parcel parcel, const Visit& visit) const {
    const std::optional<Cell> cell = inner_cell(parcel.cell);
    if (!cell) {
      visit(RockPart{.tonnes = padded_tonnes[parcel.cell], .is_fill = true});
    } else if (has_parcels) {
      visit(parts.at(*cell, parcel.number));
    } else {
      parts.for_each(*cell, visit);
    }
  }

  /// Whether several parts of the block go to one destination together.
  [[nodiscard]] bool is_blend(Cell cell) const {
    const std::optional<Cell> inner = inner_cell(cell);
    return !has_parcels && inner && parts.count(*inner) > 1;
  }

  /// The parcel that holds a row of the model's file. Absent for a sub-block that is not rock.
  [[nodiscard]] std::optional<Parcel> parcel_of(Cell cell, std::size_t row) const;
};

}  // namespace pitcut::economics
