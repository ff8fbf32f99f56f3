#include "tasks/limit_costs.hpp"

#include <fmt/format.h>

#include "harness/loading.hpp"
#include "harness/random_problems.hpp"
#include "output/json_parts.hpp"

namespace pitcut::test {
namespace {

struct CostedLimits {
  std::optional<LimitCosts> costs;
  std::string warning;
};

/// A section with two pits: one of 4 blocks and worth 17, at its west end, and one of 9 and 92.
CostedLimits cost_in_section(const std::string& toml) {
  std::string model = "i,j,k,tonnes,value\n";
  for (int cell = 0; cell < 36; ++cell) {
    model += fmt::format("{},0,{},2,{}\n", cell % 12, cell / 12,
                         cell == 14  ? 20
                         : cell == 8 ? 100
                                     : -1);
  }
  Workspace space;
  const Study study = space.study_with(model, "block-size = 10\n" + toml);
  const LoadedStudy loaded = space.load(study);
  CostedLimits found;
  const auto log =
      callback_logger([&](bool, const Message& message) { found.warning += message.text(); });
  found.costs =
      tasks::cost_limits(study, loaded, solve(loaded.mine, study.solve), 1, {.logger = log});
  return found;
}

const std::string lease_without_west =
    "limits.lease = [[20, -5], [130, -5], [130, 15], [20, 15]]\n";

}  // namespace

TEST_CASE("a solve says which limits hold the pit back, and what each costs") {
  CHECK(!cost_in_section("").costs);

  const CostedLimits clear =
      cost_in_section("limits.exclusions = [[[110, 0], [120, 0], [115, 20]]]");
  CHECK(clear.costs.value().all.blocks == 0);
  CHECK(clear.warning.empty());

  const CostedLimits lease = cost_in_section(lease_without_west);
  CHECK(lease.costs.value().all.objective == doctest::Approx(17));
  CHECK(lease.costs.value().all.tonnes == 8);
  check_mentions(lease.warning, {"held back by the lease", "costs 17 in value", "4 blocks"});

  const CostedLimits both = cost_in_section("lowest-bench = 10\n" + lease_without_west);
  const output::Json json = output::limit_costs_json(both.costs.value());
  CHECK(json.at("all").at("value") == 109);
  CHECK(json.at("lease").at("value") == 17);
  CHECK(json.at("lowest-bench").at("value") == 92);
  check_mentions(both.warning, {"17 for the lease, 92 for the lowest bench"});
}

TEST_CASE("the cost of limits is what a solve without them gains, with or without a width") {
  int held_back = 0;
  for (unsigned seed = 0; seed < 80; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    Mine unlimited = random_mine(dice, {7, 6, 5});
    unlimited.limits = {};
    const Grid& grid = unlimited.blocks.grid();
    std::vector<Limit> limits(grid.cell_count());
    limits[dice.cell(limits.size())] = Limit::must_leave;
    LoadedStudy loaded{unlimited};
    loaded.mine.limits = limits;
    Study study{
        .solve = {.factors = {0.5, 1.5, 2}, .ties = dice.among({Ties::smallest, Ties::largest})}};
    const Pit without = solve(unlimited, study.solve).pits[1];
    const Pit with = solve(loaded.mine, study.solve).pits[1];
    if (std::holds_alternative<SlopeCones>(unlimited.slopes) && dice.one_in(3))
      study.solve.min_width = 10;
    study.solve.compare = dice.one_in(2);

    const LimitCost cost =
        tasks::cost_limits(study, loaded, solve(loaded.mine, study.solve), 2, {}).value().all;
    CHECK(cost.objective == doctest::Approx(without.objective - with.objective));
    CHECK(cost.blocks == without.blocks - with.blocks);
    held_back += cost.objective > 0 ? 1 : 0;
  }
  CHECK(held_back > 10);
}

}  // namespace pitcut::test
