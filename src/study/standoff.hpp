#pragma once

#include "geometry/outline.hpp"

namespace pitcut::study {

inline std::vector<bool> columns_near(const std::vector<geometry::Outline>& outlines,
                                      double standoff, const Grid& grid, const Context& context) {
  return geometry::columns_near(outlines, standoff, grid, context);
}

}  // namespace pitcut::study
