#pragma once

// What a reader has to account for in the rows that it accepted.

#include <cstddef>
#include <map>
#include <set>

namespace pitcut::formats {

/// How often something was met, and at which row or line first.
struct Tally {
  void add(std::size_t at) {
    if (count++ == 0) first = at;
  }

  void add(const Tally& later, std::size_t offset) {
    if (count == 0) first = offset + later.first;
    count += later.count;
  }

  std::size_t count = 0;
  std::size_t first = 0;
};

/// Of one column, by row.
struct ColumnFindings {
  void add(const ColumnFindings& later, std::size_t first_row) {
    missing.add(later.missing, first_row);
    for (const auto& [number, tally] : later.suspects) suspects[number].add(tally, first_row);
    marks_met.insert(later.marks_met.begin(), later.marks_met.end());
  }

  Tally missing{};
  /// Numbers that look like markers, in rows that are not air.
  std::map<double, Tally> suspects{};
  /// Places in `ReadSettings::missing`.
  std::set<std::size_t> marks_met{};
};

}  // namespace pitcut::formats
