#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "harness/command_line.hpp"
#include "harness/public_data.hpp"

namespace pitcut::test {

/// Sanitizers make a solve ten times slower, so under them a table is checked by its first row.
#ifdef __SANITIZE_ADDRESS__
inline constexpr bool first_rows_only = true;
#else
inline constexpr bool first_rows_only = false;
#endif

/// MineLib's Marvin or KD with its columns and block size.
inline CommandLine minelib_blocks(const std::string& name) {
  const auto file = public_data("minelib/" + name + ".blocks");
  return CommandLine(file, name == "marvin"
                               ? "--columns id,i,j,k,tonnes,au,cu,profit --block-size 30"
                               : "--columns id,i,j,k,tonnes,value,destination,cu,profit "
                                 "--block-size 20,20,15");
}

/// With the slopes and economics of Morales, Nelis and Amaya (doi 10.1111/itor.13390).
inline CommandLine paper_model(const std::string& name) {
  const auto blocks = minelib_blocks(name);
  return CommandLine(blocks,
                     "--benches 5 --grade cu --price 47.6132 --processing-cost 12 --mining-cost 2",
                     "--edge open");
}

/// Checks that `figure` rounds to `printed`, where `last_digit` is the unit of the last digit.
inline void check_rounds_to(double figure, double printed, double last_digit) {
  INFO(std::to_string(figure), " against ", std::to_string(printed));
  CHECK(std::abs(figure - printed) <= last_digit / 2);
}

}  // namespace pitcut::test
