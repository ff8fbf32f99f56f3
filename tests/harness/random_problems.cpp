#include "harness/random_problems.hpp"

#include <algorithm>
#include <set>

namespace pitcut::test {
namespace {

Cell random_cell(Dice& dice, const Grid& grid) {
  return dice.between(0, static_cast<int>(grid.cell_count()) - 1);
}

std::vector<std::uint8_t> random_air(Dice& dice, const Grid& grid) {
  std::vector<std::uint8_t> absent(grid.cell_count());
  if (dice.one_in(3)) return absent;
  const Index3 peak = grid.index(random_cell(dice, grid));
  const int steepness = dice.between(0, 3);
  const bool pockets = dice.one_in(3);
  for (Cell cell = 0; cell < absent.size(); ++cell) {
    const Index3 away = grid.index(cell) - peak;
    const int surface = grid.counts().k - (std::abs(away.i) + std::abs(away.j)) * steepness / 6;
    absent[cell] = grid.index(cell).k >= surface || (pockets && dice.one_in(12)) ? 1 : 0;
  }
  return absent;
}

BlockModel random_blocks(Dice& dice, const Grid& grid, bool equal_tonnes) {
  const int ore_one_in = dice.among({2, 3, 6, 12, 1000});
  std::vector<double> tonnes(grid.cell_count());
  std::vector<double> grades(grid.cell_count());
  std::vector<double> values(grid.cell_count());
  for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
    const bool is_ore = dice.one_in(ore_one_in);
    tonnes[cell] = dice.one_in(40) ? 0 : equal_tonnes ? 2 : dice.between(1, 3);
    grades[cell] = is_ore ? dice.between(0, 30) / 10.0 : 0;
    values[cell] = is_ore ? dice.between(0, 2 * std::min(ore_one_in, 12)) : dice.between(-2, 0);
  }
  return {grid,
          dice.one_in(2)
              ? BlockValues::from_values(values)
              : BlockValues::from_grades(tonnes, grades, std::min(ore_one_in, 12) * 2, 2, 1),
          tonnes, random_air(dice, grid)};
}

Slope random_slope(Dice& dice) {
  if (!dice.one_in(3)) return Slope(dice.among({30, 38, 45, 45, 52, 60, 90}));
  std::vector<Slope::Bearing> bearings(dice.between(2, 5));
  double azimuth = dice.between(0, 80);
  for (Slope::Bearing& bearing : bearings) {
    bearing = {azimuth, static_cast<double>(dice.between(25, 75))};
    azimuth += dice.between(10, 69);
  }
  return Slope(bearings);
}

SlopeCones random_cones(Dice& dice, const Grid& grid) {
  SlopeCones cones{
      .zones = {random_slope(dice)}, .benches = dice.between(1, 6), .rule = SlopeRule::lower_block};
  if (!dice.one_in(3)) return cones;
  cones.zones.push_back(random_slope(dice));
  cones.zones.push_back(random_slope(dice));
  const bool scattered = dice.one_in(2);
  std::vector<std::uint16_t> zones(grid.cell_count());
  for (Cell cell = 0; cell < zones.size(); ++cell) {
    const Index3 at = grid.index(cell);
    zones[cell] = scattered ? dice.between(0, 2) : (at.i + at.k) / 4 % 3;
  }
  cones.zone_of_cell = zones;
  return cones;
}

SlopeCones random_layers(Dice& dice, const Grid& grid) {
  SlopeCones cones{.zones = {random_slope(dice), random_slope(dice), random_slope(dice)},
                   .benches = dice.between(1, 7),
                   .rule = SlopeRule::layered};
  const int thickness = dice.between(1, 3);
  const Index3 dip = dice.among<Index3>({{0, 0, 0}, {0, 0, 0}, {1, 0, 0}, {2, 3, 0}, {0, 9, 0}});
  const int fold = dice.among({0, 0, 2, 5});
  const int fault = dice.one_in(4) ? dice.between(0, grid.counts().i) : 0;
  const bool scattered = dice.one_in(6);
  std::vector<std::uint16_t> zones(grid.cell_count());
  for (Cell cell = 0; cell < zones.size(); ++cell) {
    const auto [i, j, k] = grid.index(cell);
    const int shift =
        (dip.i * i + dip.j * j + fold * (std::abs(i % 6 - 3) + std::abs(j % 8 - 4))) / 7;
    zones[cell] =
        scattered ? dice.between(0, 2) : (k + shift + (i < fault ? 2 : 0)) / thickness % 3;
  }
  cones.zone_of_cell = zones;
  return cones;
}

Precedence random_precedence(Dice& dice, const Grid& grid) {
  std::vector<StrongArc> arcs;
  for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
    const Index3 above = grid.index(cell) + Index3{dice.between(-1, 1), 0, 1};
    if (grid.contains(above)) arcs.push_back({cell, grid.cell(above)});
    if (dice.one_in(3)) arcs.push_back({cell, random_cell(dice, grid)});
  }
  return {arcs};
}

WeakWindow random_window(Dice& dice, const Grid& grid, bool equal_tonnes) {
  WeakWindow window{.radius = grid.block_size().x * dice.among({0.0, 1.0, 1.5, 2.0, 3.0, 9.0}),
                    .penalty = dice.among({0.01, 0.05, 0.1, 0.25, 1.0, 50.0}),
                    .shape = dice.among({WindowShape::square, WindowShape::circle}),
                    .basis = equal_tonnes ? PenaltyBasis::mean
                                          : dice.among({PenaltyBasis::block, PenaltyBasis::arc})};
  if (dice.one_in(4)) {
    std::vector<double> multiplier(grid.cell_count());
    for (double& one : multiplier) one = dice.between(0, 2);
    window.multiplier = multiplier;
  }
  return window;
}

// Cones lead upward, so nothing to be mined requires the lower benches that are to be left.
std::vector<Limit> random_limits(Dice& dice, const Grid& grid) {
  std::vector<Limit> limits(grid.cell_count());
  const int divide = dice.between(0, grid.counts().k);
  for (int count = dice.between(1, 3); count > 0; --count) {
    const Cell cell = random_cell(dice, grid);
    limits[cell] = grid.index(cell).k >= divide ? Limit::must_mine : Limit::must_leave;
  }
  return limits;
}

}  // namespace

ClosureGraph random_graph(Dice& dice, int most_nodes) {
  const int nodes = dice.between(1, most_nodes);
  const int islands = dice.among({1, 1, 3});
  ClosureGraph graph{.node_count = static_cast<std::size_t>(nodes)};
  for (int count = dice.between(0, 3 * nodes); count > 0; --count) {
    const auto from = static_cast<Node>(dice.between(0, nodes - 1));
    const auto to = static_cast<Node>(dice.between(0, nodes - 1));
    if (from % islands != to % islands) continue;
    if (dice.one_in(3)) {
      graph.hard_arcs.push_back({from, to});
    } else {
      graph.soft_arcs.push_back({from, to, dice.between(0, 4)});
    }
  }
  return graph;
}

std::vector<std::vector<Weight>> random_rising_weights(Dice& dice, std::size_t nodes, int steps) {
  std::vector<std::vector<Weight>> weights(steps, std::vector<Weight>(nodes));
  for (std::size_t node = 0; node < nodes; ++node) {
    Weight weight = dice.between(-7, 4);
    const bool rises = dice.one_in(2);
    for (std::vector<Weight>& step : weights) {
      step[node] = weight;
      if (rises && dice.one_in(1 + steps / 4)) weight += dice.between(1, 3);
    }
  }
  return weights;
}

Mine random_mine(Dice& dice, Index3 largest) {
  const auto count = [&](int most) {
    return dice.one_in(10) ? 1 : dice.between((most + 1) / 2, most);
  };
  const Grid grid({count(largest.i), count(largest.j), count(largest.k)},
                  dice.among<Vec3>({{10, 10, 10}, {10, 10, 10}, {20, 20, 15}, {10, 15, 12}}), {},
                  dice.among({0, 0, 0, 30, 200}));
  const bool equal_tonnes = dice.one_in(4);
  Mine mine{random_blocks(dice, grid, equal_tonnes), random_cones(dice, grid)};
  if (dice.one_in(8)) {
    mine.slopes = random_precedence(dice, grid);
  } else if (dice.one_in(4)) {
    mine.limits = random_limits(dice, grid);
  }
  if (!dice.one_in(4)) mine.window = random_window(dice, grid, equal_tonnes);
  if (dice.one_in(5)) {
    std::vector<WeakArc> arcs(grid.cell_count() / 2);
    for (WeakArc& arc : arcs) {
      arc = {random_cell(dice, grid), random_cell(dice, grid), dice.between(0, 6) / 2.0};
    }
    mine.weak_arcs = arcs;
  }
  return mine;
}

Mine random_layered_mine(Dice& dice, Index3 largest) {
  Mine mine = random_mine(dice, largest);
  mine.slopes = random_layers(dice, mine.blocks.grid());
  return mine;
}

std::vector<Factor> random_factors(Dice& dice, int most) {
  std::set<Factor> factors;
  const int grain = most > 6 ? 1 : 25;
  for (int count = dice.between(1, most); count > 0; --count) {
    factors.emplace(dice.between(0, 200 / grain) * grain / 100.0);
  }
  return {factors.begin(), factors.end()};
}

std::vector<Algorithm> all_algorithms() {
  std::vector<Algorithm> algorithms;
  for (const Engine engine : {Engine::pseudoflow, Engine::push_relabel, Engine::boost}) {
    for (const GraphForm graph : {GraphForm::folded, GraphForm::augmented}) {
      for (const Method method : {Method::warm, Method::direct, Method::lazy, Method::iterative}) {
        algorithms.push_back({engine, graph, method});
      }
    }
  }
  return algorithms;
}

std::string describe(const Algorithm& algorithm) {
  return std::string(name(algorithm.engine)) + " " + std::string(name(algorithm.graph)) + " " +
         std::string(name(algorithm.method));
}

}  // namespace pitcut::test
