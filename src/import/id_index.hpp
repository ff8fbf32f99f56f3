#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "formats/table/rows.hpp"

namespace pitcut::importer {

/// Finds rows by id: the `id` column, or else the row's number from 0.
class IdIndex {
 public:
  /// Throws `InputError` if an id is no whole number, or two rows share one.
  IdIndex(const formats::RowIndex& rows, const formats::Layout& layout);

  [[nodiscard]] std::optional<std::size_t> row(std::int64_t id) const;

 private:
  struct Run {
    std::int64_t first_id = 0;
    std::int64_t length = 0;
    std::size_t first_row = 0;
  };

  std::vector<Run> runs_;  // sorted by id
};

}  // namespace pitcut::importer
