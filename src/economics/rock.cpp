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

}  // namespace pitcut::economics
