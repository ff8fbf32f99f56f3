#include <doctest/doctest.h>

#include <algorithm>
#include <pitcut/pit_surface.hpp>
#include <pitcut/results.hpp>

#include "harness/public_data.hpp"
#include "harness/surface_volume.hpp"

namespace pitcut::test {

TEST_CASE("on Marvin, each smooth surface holds the volume of its blocks within 2%" *
          needs_public_data()) {
  Study study{.model = public_data("minelib/marvin.blocks")};
  for (const auto& [name, value] : {std::pair("columns", "id,i,j,k,tonnes,au,cu,profit"),
                                    {"block-size", "30"},
                                    {"benches", "5"},
                                    {"grade", "cu"},
                                    {"price", "47.6132"},
                                    {"processing-cost", "12"},
                                    {"mining-cost", "2"},
                                    {"edge", "open"},
                                    {"factors", "0.5,0.6,1"}}) {
    set_option(study, name, value);
  }
  const StudyRun run = run_study(study);
  const BlockModel& blocks = run.loaded.mine.blocks;
  const Grid& grid = blocks.grid();
  const auto top_of_rock = [&](Vec3 point) {
    const Vec3 local = grid.to_local(point);
    Index3 at{std::min(static_cast<int>(local.x / 30), grid.counts().i - 1),
              std::min(static_cast<int>(local.y / 30), grid.counts().j - 1), grid.counts().k - 1};
    while (at.k > 0 && blocks.is_air(grid.cell(at))) --at.k;
    return grid.centroid(grid.cell(at)).z + 15;
  };
  const NestedPits& nested = run.results.nested;
  for (PitNumber pit = 1; pit <= 3; ++pit) {
    const double volume =
        volume_under(smooth_pit_surface(blocks, nested.pit_of_cell, pit), top_of_rock);
    REQUIRE(nested.pits[pit - 1].blocks > 100);
    CHECK(std::abs(volume / (27'000.0 * nested.pits[pit - 1].blocks) - 1) < 0.02);
  }
}

}  // namespace pitcut::test
