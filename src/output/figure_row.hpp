#pragma once

// The groups of columns that several tables share.

#include <pitcut/study.hpp>
#include <pitcut/width_audit.hpp>

#include "output/table.hpp"

namespace pitcut::output {

using Figure = std::optional<double>;

inline const Measure in_tonnes{"t"};
inline const Measure in_years{"years", 1};

class FigureRow : public TableRow {
 public:
  FigureRow(Table& table, const LoadedStudy& loaded) : TableRow(table), loaded_(loaded) {}

  /// Each of these is left empty for a model without tonnes, or without positions.
  void add_tonnes(std::string name, Figure tonnes);
  void add_placed(std::string name, Figure place, int decimals = 1);

  /// Blocks, tonnes, value, and the ore in situ.
  void add_rock(const std::string& prefix, const Quantities& sums, Figure tonnes, double value);

  /// Its tonnes, grades and recovered metal, with names such as `prefix`feed_tonnes`suffix`.
  void add_feed(const std::string& prefix, const Feed& feed, const std::string& suffix = "");
  /// The feed of all processes together.
  void add_feed(const std::string& prefix, const Quantities& sums);

  /// `held_to` is the width that was audited. Without one, no narrow blocks are counted.
  void add_width(const std::string& prefix, const WidthFigures& width, Figure held_to);

 private:
  const LoadedStudy& loaded_;
};

}  // namespace pitcut::output
