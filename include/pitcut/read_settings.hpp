#pragma once

#include <filesystem>
#include <optional>
#include <pitcut/grid.hpp>
#include <string>
#include <vector>

namespace pitcut {

/// How to read the model's file and place its rows. What is unset is found from the file.
struct ReadSettings {
  std::vector<std::string> columns{};
  /// A space stands for any run of blanks.
  std::optional<char> delimiter{};
  std::optional<char> decimal{};
  /// Three columns each: centroids, indices, and the sides of sub-blocks.
  std::vector<std::string> xyz{};
  std::vector<std::string> ijk{};
  std::vector<std::string> sides{};
  std::optional<Index3> grid{};
  std::optional<Vec3> block_size{};
  /// The world position of the model's lowest corner.
  std::optional<Vec3> origin{};
  /// The bearing of the model's y axis, in degrees clockwise from north.
  std::optional<double> rotation{};
  bool drop_off_grid = false;
  /// More ways in which the file spells an absent number.
  std::vector<std::string> missing{};
  bool missing_tonnes_are_air = false;
  std::filesystem::path topography{};
  /// The density of the waste that fills absent cells below the ground.
  std::optional<double> fill{};
  double pad = 0;
};

}  // namespace pitcut
