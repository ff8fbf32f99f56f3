#pragma once

#include "formats/terrain/ground.hpp"

namespace pitcut::formats {

inline std::vector<double> read_ground(const std::filesystem::path& file, const std::string& layer,
                                       const Grid& grid, MissingMarks& marks,
                                       const Context& context) {
  return read_ground({.topography = file, .topography_layer = layer}, grid, marks, context);
}

}  // namespace pitcut::formats
