#pragma once

// The prices, costs and recoveries that turn grades into money, with every default, override and
// scale of the study already applied.

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "economics/cell_parts.hpp"

namespace pitcut::economics {

/// A cost, price or share: one number, or that number times a column of the model.
class PartFigure {
 public:
  explicit PartFigure(double number = 0, SharedArray<double> column = {})
      : number_(number), column_(std::move(column)) {}

  [[nodiscard]] bool varies() const { return !column_.empty(); }

  /// A column gives 0 where there is no row.
  [[nodiscard]] double of(std::size_t row) const {
    if (!varies()) return number_;
    return row == RockPart::no_row ? 0 : number_ * column_[row];
  }

  [[nodiscard]] PartFigure times(double scale) const {
    return PartFigure(number_ * scale, column_);
  }

 private:
  double number_;
  SharedArray<double> column_;
};

struct Recovery {
  struct Point {
    double grade = 0;
    double recovery = 0;
  };

  PartFigure figure{};
  /// By rising grade of the feed. It takes the place of the figure, unless it is empty.
  std::vector<Point> curve{};
};

/// What one process charges and recovers for one rock type.
struct ProcessTerms {
  PartFigure cost{};
  /// By metal, before `Terms::recovery_scale`.
  std::vector<Recovery> recoveries{};
  /// The index of a metal, and its least grade. Rock that reaches any one is admitted.
  std::vector<std::pair<std::size_t, double>> cut_offs{};
};

struct RockTerms {
  PartFigure mining_cost{};
  PartFigure rehabilitation{};
  std::vector<ProcessTerms> processes{};
};

struct Terms {
  /// The first are those of fill, and of the rock types that the study does not list.
  std::vector<RockTerms> rocks{};
  /// By label of the rock-type column: an index into `rocks`. Empty if no type is listed.
  std::vector<std::size_t> rock_of_label{};
  /// In place of the mining cost, for a tonne of fill.
  std::optional<double> fill_cost{};

  /// By metal: what a tonne of grade 1 would bring if all its metal were recovered.
  std::vector<PartFigure> net_prices{};
  /// By metal: the metal in a tonne of grade 1. Empty where the recovery is part of the price.
  std::vector<double> metal_per_grade{};
  double recovery_scale = 1;
  PartFigure dilution{};
  PartFigure ore_loss{};

  PartFigure cost_per_depth{};
  /// Empty without a cost per depth.
  std::vector<double> depth_of_bench{};
  Cell cells_per_bench = 1;

  /// By metal and cell: the grades that cut-offs and curves read where sub-blocks are processed
  /// together. Empty where they read each part's own.
  std::vector<SharedArray<double>> block_grades{};
};

}  // namespace pitcut::economics
