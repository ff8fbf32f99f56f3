#include "economics/rock.hpp"

#include <algorithm>
#include <utility>

namespace pitcut::economics {

PartLabels::PartLabels(SharedArray<double> label_of_row, std::span<const std::string> labels)
    : label_of_row_(std::move(label_of_row)) {
  names_.insert(names_.end(), labels.begin(), labels.end());
  std::ranges::sort(names_);
  names_.erase(std::unique(names_.begin(), names_.end()), names_.end());
  for (const std::string& label : labels) {
    rank_of_label_.push_back(std::ranges::lower_bound(names_, label) - names_.begin());
  }
}

std::optional<Parcel> Rock::parcel_of(Cell cell, std::size_t row) const {
  const std::optional<Cell> inner = inner_cell(cell);
  if (!has_parcels || !inner) return Parcel{cell};
  const std::size_t* const begin = parts.rows.begin() + parts.first[*inner];
  const std::size_t* const end = parts.rows.begin() + parts.first[*inner + 1];
  const std::size_t* const found = std::lower_bound(begin, end, row);
  if (found == end || *found != row) return std::nullopt;
  return Parcel{cell, static_cast<std::size_t>(found - begin)};
}

}  // namespace pitcut::economics
