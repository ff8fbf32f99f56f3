#pragma once

// The layered rule. The line from a cell's centre to a higher cell's meets one cell in the middle
// of each bench. Each gives the wall a run of the bench's height over the tangent of its slope, and
// the two ends give half of that. The lower cell requires the higher if the runs sum to the
// distance between them in plan.

#include <cstdint>
#include <pitcut/mine.hpp>
#include <span>
#include <vector>

#include "model/layered/bench_arcs.hpp"

namespace pitcut::model {

/// The grid and the cones must outlive this.
class LineWalk {
 public:
  /// `reach` bounds the offsets of all arcs.
  LineWalk(const Grid& grid, const SlopeCones& cones, Index3 reach);

  [[nodiscard]] BenchArcs arcs_from(int k) const;

 private:
  /// Where the zone changes along a row, from cell i - 1 to cell i.
  struct Contact {
    int i;
    std::uint16_t before;
    std::uint16_t after;
  };

  struct Bench {
    /// Those that occur on it.
    std::vector<std::uint16_t> zones;
    /// By row.
    std::vector<std::vector<Contact>> contacts;
  };

  [[nodiscard]] const std::uint16_t* zones_of_row(int j, int k) const {
    return &cones_.zone_of_cell[grid_.cell({0, j, k})];
  }
  [[nodiscard]] Bench survey(int k) const;
  [[nodiscard]] ColumnArcs column_from(int k, Index3 highest, std::span<const double> runs) const;
  /// Both add the cells of bench `k` that have an arc at `offset`.
  void add_tails_by_cells(int k, Index3 offset, BenchMask& tails) const;
  void add_tails_by_contacts(int k, Index3 offset, std::span<const double> runs,
                             BenchMask& tails) const;

  const Grid& grid_;
  const SlopeCones& cones_;
  Index3 reach_;
  std::vector<Bench> benches_;
  std::vector<double> run_of_cell_;  // only where contacts are many, and runs the same all round
  std::vector<std::vector<double>> runs_;  // by the place of a column of arcs, then by zone
};

}  // namespace pitcut::model
