#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <pitcut/block_model.hpp>

#include "study/parts.hpp"

namespace pitcut::study {

/// Rock of one kind in a cell: a row of the model, or the cell's fill.
struct RockPart {
  static constexpr std::size_t no_row = std::numeric_limits<std::size_t>::max();

  Cell cell = 0;
  /// Its place in the model's columns. Fill has that of its cell's first sub-block, or `no_row`.
  std::size_t row = no_row;
  /// 0 when the model has none.
  double tonnes = 0;
  bool is_fill = false;
};

/// The parts of each cell. Copies are cheap, and may outlive the `Parts` and their source.
class CellParts {
 public:
  explicit CellParts(const Parts& parts);
  /// Each block is one part.
  explicit CellParts(const BlockModel& blocks);

  [[nodiscard]] std::size_t cell_count() const { return cell_count_; }
  [[nodiscard]] bool has_sub_blocks() const { return !first_.empty(); }

  /// Visits the rows in the file's order, then the fill. What it gives for air has no meaning.
  template <class Visit>
  void for_each(Cell cell, const Visit& visit) const {
    const float fill = fill_.empty() ? 0 : fill_[cell];
    std::size_t first_row = RockPart::no_row;
    if (has_sub_blocks()) {
      for (std::size_t at = first_[cell]; at < first_[cell + 1]; ++at) visit(row(cell, rows_[at]));
      if (first_[cell] < first_[cell + 1]) first_row = rows_[first_[cell]];
    } else if (fill != 1) {
      visit(row(cell, first_row = cell));
    }
    if (fill != 0) visit(RockPart{cell, first_row, fill_tonnes_[cell], true});
  }

  /// The part that a row of the model's file is, or with `RockPart::no_row` the cell's fill.
  /// Nothing if that is not rock.
  [[nodiscard]] std::optional<RockPart> find(Cell cell, std::size_t file_row) const;

 private:
  [[nodiscard]] RockPart row(Cell cell, std::size_t at) const {
    return {cell, at, tonnes_.empty() ? 0 : tonnes_[at]};
  }

  std::size_t cell_count_;
  SharedArray<double> tonnes_;
  SharedArray<float> fill_;
  SharedArray<double> fill_tonnes_;
  // With sub-blocks, a cell's rows are rows_[first_[cell]] up to rows_[first_[cell + 1]].
  SharedArray<std::size_t> first_;
  SharedArray<std::size_t> rows_;
};

}  // namespace pitcut::study
