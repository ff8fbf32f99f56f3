#pragma once

#include <fmt/format.h>

#include <random>
#include <string>

namespace pitcut::test {

/// A table of 10 m blocks, `side` by `side` by 6, with the seeded grades sim1, sim2 and sim3.
inline std::string simulated_model(int side, unsigned seed = 1) {
  std::mt19937 random(seed);
  std::string text = "x,y,z,tonnes,sim1,sim2,sim3\n";
  for (int cell = 0; cell < side * side * 6; ++cell) {
    const int i = cell % side;
    const int j = cell / side % side;
    const bool in_ore_body = std::abs(2 * i - side) + std::abs(2 * j - side) < side / 2;
    text += fmt::format("{},{},{},{}", 10 * i, 10 * j, 10 * (cell / side / side), 90 + cell % 20);
    for (int sim = 0; sim < 3; ++sim) text += fmt::format(",{}", random() % (in_ore_body ? 9 : 2));
    text += '\n';
  }
  return text;
}

}  // namespace pitcut::test
