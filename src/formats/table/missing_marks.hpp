#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <vector>

namespace pitcut::formats {

/// The user's own marks of a missing number, and which of them some file has had.
struct MissingMarks {
  std::vector<std::string> listed{};
  /// Places in `listed`.
  std::set<std::size_t> met{};
};

}  // namespace pitcut::formats
