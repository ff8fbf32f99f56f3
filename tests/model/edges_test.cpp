// Holds a mine's edge to the same mine padded by hand, farther than any wall can go.

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <pitcut/nested_pits.hpp>
#include <pitcut/stepped_pits.hpp>
#include <vector>

#include "harness/dice.hpp"
#include "harness/loading.hpp"
#include "model/wall_reach.hpp"

namespace pitcut::test {
namespace {

/// A small deposit under rough ground, with a random choice of slopes, weak arcs and limits.
class RoughDeposit {
 public:
  explicit RoughDeposit(unsigned seed)
      : dice_(seed), counts_{dice_.between(3, 8), dice_.among({1, 3, 5, 8}), dice_.between(2, 5)} {
    const int roughness = dice_.among({0, 1, 3});
    const int ore_one_in = dice_.among({6, 20, 60});
    for (int column = 0; column < counts_.i * counts_.j; ++column) {
      ground_.push_back(std::max(1, counts_.k - dice_.between(0, roughness)));
    }
    const bool are_level = dice_.one_in(3);
    for (Cell cell = 0; cell < Grid(counts_).cell_count(); ++cell) {
      const int level_zone = Grid(counts_).index(cell).k % 2;
      blocks_.push_back({.tonnes = 1.0 * dice_.between(1, 3),
                         .grade = dice_.one_in(ore_one_in) ? dice_.between(500, 9000) / 100.0 : 0,
                         .zone = static_cast<std::uint16_t>(are_level ? level_zone : dice_.roll(2)),
                         .multiplier = dice_.among({0.0, 1.0, 2.0})});
    }
    const auto slope = [&] {
      return Slope::parse(
          dice_.among({"45", "35", "60", "0:70,45:30,90:70", "200:75,250:33,300:80"}));
    };
    cones_ = {.zones = {slope(), slope()},
              .benches = dice_.between(1, 4),
              .rule = dice_.among({SlopeRule::layered, SlopeRule::lower_block})};
    if (dice_.one_in(2)) cones_.zones.pop_back();
    if (dice_.one_in(3)) window_ = {dice_.among({10.0, 20.0}), dice_.among({0.05, 0.5, 3.0})};
    if (window_ && dice_.one_in(3) && !is_section()) window_->narrow_scope = NarrowScope{20};
    if (dice_.one_in(4)) forced_ = {dice_.roll(counts_.i), dice_.roll(counts_.j), 0};
    if (dice_.one_in(4) && !forced_) closed_from_ = counts_.i + dice_.between(-1, 2);
  }

  [[nodiscard]] bool is_section() const { return counts_.j == 1; }
  [[nodiscard]] bool has_forced_block() const { return forced_.has_value(); }

  /// With `margin` more columns on each side, which are barred unless the edge is `pad`.
  [[nodiscard]] Mine by_hand(int margin, Edge edge) const {
    const Index3 first = first_cell(margin);
    const Grid grid(counts_ + first + first, {10, 10, 10});
    std::vector<double> tonnes, grades, multipliers;
    std::vector<std::uint16_t> zones;
    std::vector<Limit> limits;
    for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
      const Index3 at = grid.index(cell) - first;
      const Index3 near{std::clamp(at.i, 0, counts_.i - 1), std::clamp(at.j, 0, counts_.j - 1),
                        at.k};
      const Block& block = blocks_[Grid(counts_).cell(near)];
      const bool is_rock = at.k < ground_[near.i + counts_.i * near.j];
      const bool is_barred = (edge != Edge::pad && at != near) || at.i >= closed_from_;
      tonnes.push_back(is_rock ? block.tonnes : 0);
      grades.push_back(at == near ? block.grade : 0);
      multipliers.push_back(block.multiplier);
      zones.push_back(cones_.zones.size() > 1 ? block.zone : 0);
      limits.push_back(at == forced_          ? Limit::must_mine
                       : is_rock && is_barred ? Limit::must_leave
                                              : Limit::none);
    }
    Mine mine{.blocks = {grid, BlockValues::from_grades(tonnes, grades, 1, 2, 1.01), tonnes},
              .slopes = SlopeCones{cones_.zones, zones, cones_.benches, cones_.rule},
              .window = window_,
              .limits = limits};
    if (window_) mine.window->multiplier = multipliers;
    return mine;
  }

  [[nodiscard]] Mine with_edge(Edge edge) const {
    Mine mine = by_hand(0, edge);
    mine.sides = {.edge = edge, .closed = {{closed_from_ - 1, 0, 0}, 2, {0, 1}}};
    return mine;
  }

  /// The numbers of the deposit's own cells, among those of a mine with this margin.
  [[nodiscard]] std::vector<PitNumber> own_part(const PitSet& set, int margin) const {
    const Index3 first = first_cell(margin);
    const Grid grid(counts_ + first + first);
    std::vector<PitNumber> own;
    for (Cell cell = 0; cell < blocks_.size(); ++cell) {
      own.push_back(set.pit_of_cell[grid.cell(Grid(counts_).index(cell) + first)]);
    }
    return own;
  }

 private:
  struct Block {
    double tonnes;
    double grade;
    std::uint16_t zone;
    double multiplier;
  };

  [[nodiscard]] Index3 first_cell(int margin) const {
    return {margin, is_section() ? 0 : margin, 0};
  }

  Dice dice_;
  Index3 counts_;
  std::vector<int> ground_;
  std::vector<Block> blocks_;
  SlopeCones cones_;
  std::optional<WeakWindow> window_;
  std::optional<Index3> forced_;
  int closed_from_ = 1000;
};

/// Returns how many blocks the pits take beyond the sides.
std::size_t check_against_hand(const RoughDeposit& deposit, Edge edge,
                               const SolveOptions& options) {
  constexpr int margin = 12;
  const NestedPits expected = solve(deposit.by_hand(margin, edge), options);
  const NestedPits found = solve(deposit.with_edge(edge), options);
  const auto check_same = [&](const PitSet& ours, const PitSet& by_hand) {
    CHECK(ours.pit_of_cell == deposit.own_part(by_hand, margin));
    REQUIRE(ours.pits.size() == by_hand.pits.size());
    for (std::size_t pit = 0; pit < ours.pits.size(); ++pit) {
      CHECK(ours.pits[pit].blocks == by_hand.pits[pit].blocks);
      CHECK(ours.pits[pit].tonnes == by_hand.pits[pit].tonnes);
      CHECK(std::abs(ours.pits[pit].objective - by_hand.pits[pit].objective) < 1e-6);
      CHECK(std::abs(ours.pits[pit].bound.value_or(0) - by_hand.pits[pit].bound.value_or(0)) <
            1e-6);
    }
  };
  check_same(found, expected);
  if (options.compare) check_same(*found.plain, *expected.plain);
  CHECK(found.certified == options.certify);
  return found.blocks_beyond;
}

TEST_CASE("a padded or contained edge gives the pits of the mine padded by hand") {
  int left_the_grid = 0;
  for (unsigned seed = 0; seed < 250; ++seed) {
    CAPTURE(seed);
    const RoughDeposit deposit(seed);
    const bool contains = seed % 4 == 0 && !deposit.has_forced_block();
    const std::size_t beyond =
        check_against_hand(deposit, contains ? Edge::contain : Edge::pad,
                           {.factors = {0.3, 1, 1.7},
                            .ties = seed % 3 == 0 ? Ties::largest : Ties::smallest,
                            .compare = seed % 5 == 0,
                            .certify = seed % 7 == 0,
                            .every_pit = seed % 11 == 0});
    CHECK((beyond == 0 || !contains));
    left_the_grid += beyond > 0 ? 1 : 0;
  }
  CHECK(left_the_grid > 50);
}

// The search for a wide pit scales its trials to the grid, so a rare mine can end a little apart.
TEST_CASE("wide pits at a padded edge are those of the mine padded by hand") {
  int left_the_grid = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const RoughDeposit deposit(seed);
    if (deposit.is_section()) continue;
    const SolveOptions options{
        .factors = {0.5, 1}, .min_width = seed % 2 == 0 ? 20 : 30, .certify = true};
    left_the_grid += check_against_hand(deposit, Edge::pad, options) > 0 ? 1 : 0;
  }
  CHECK(left_the_grid > 10);
}

/// Blocks of 1 t that cost 1 to mine, and one of ore at `at`.
Mine one_ore_block(Index3 counts, Index3 at, double mining_cost = 1) {
  const Grid grid(counts, {10, 10, 10});
  const std::vector<double> tonnes(grid.cell_count(), 1);
  std::vector<double> grades(grid.cell_count());
  grades[grid.cell(at)] = 1000;
  return {.blocks = {grid, BlockValues::from_grades(tonnes, grades, 1, 0, mining_cost), tonnes},
          .sides = {Edge::pad}};
}

TEST_CASE("a pit that stays clear of the sides needs no margin") {
  for (const char* slope : {"45", "0:45,90:50,180:47"}) {
    Mine mine = one_ore_block({9, 9, 4}, {4, 4, 0});
    mine.slopes = SlopeCones{.zones = {Slope::parse(slope)}};
    CHECK(model::margin_for_walls(mine, solve(mine).pit_of_cell).empty());
  }
}

TEST_CASE("a penalty on the mean tonnes keeps the model's own mean") {
  Mine mine = one_ore_block({3, 1, 2}, {0, 0, 0});
  mine.blocks = {mine.blocks.grid(), mine.blocks.values(), {1, 7, 1, 1, 1, 1}};
  mine.window = WeakWindow{.radius = 20, .penalty = 0.1, .basis = PenaltyBasis::mean};
  CHECK(solve(mine).pits[0].penalty == doctest::Approx(2 * 0.1 * 2));
}

TEST_CASE("an edge that cannot be priced, or that has no end, is refused") {
  Mine bare = one_ore_block({3, 3, 2}, {0, 0, 0}, 0);
  CHECK(solve(bare).pits[0].tonnes == 6);
  check_mentions(refusal([&] { return solve(bare, {.ties = Ties::largest}); }), {"no end"});
  bare.blocks = bare.blocks.with_values(BlockValues::from_values(std::vector<double>(18, 1)));
  check_mentions(refusal([&] { return solve(bare); }), {"tonnes and a"});
}

}  // namespace
}  // namespace pitcut::test
