#pragma once

#include <cstddef>
#include <optional>
#include <pitcut/results.hpp>
#include <string>
#include <vector>

namespace pitcut::results {

/// One number for each cell shown, as the bytes of a JavaScript typed array.
struct DisplayArray {
  std::string name;
  std::string_view type;
  std::string bytes;
};

/// The cells that the report draws: all of them, or else the middle one of each box of `stride`.
struct DisplayModel {
  Index3 stride{1, 1, 1};
  Index3 counts{};
  /// Blocks that lack this width are marked.
  std::optional<double> marked_width{};
  std::vector<DisplayArray> arrays{};
};

/// Thins the model until its arrays fit in `budget` bytes.
[[nodiscard]] DisplayModel display_model(const LoadedStudy& loaded, const Results& results,
                                         std::size_t budget, const Context& context);

}  // namespace pitcut::results
