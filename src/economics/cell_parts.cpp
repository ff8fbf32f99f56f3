#include "economics/cell_parts.hpp"

#include <algorithm>

namespace pitcut::economics {

std::optional<std::size_t> CellParts::number_of(Cell cell, std::size_t row) const {
  const std::size_t* const begin = rows.begin() + first[cell];
  const std::size_t* const end = rows.begin() + first[cell + 1];
  const std::size_t* const found = std::lower_bound(begin, end, row);
  if (found == end || *found != row) return std::nullopt;
  return found - begin;
}

}  // namespace pitcut::economics
