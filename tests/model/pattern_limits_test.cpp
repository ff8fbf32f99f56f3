#include <doctest/doctest.h>

#include <pitcut/arcs.hpp>
#include <vector>

#include "harness/loading.hpp"
#include "model/wall_angle.hpp"

namespace pitcut::test {

TEST_CASE("a thousand thin benches get their pattern, and more than the limit are refused") {
  const Grid thin({10, 10, 1000}, {10, 10, 0.1});
  const model::SlopeSummary summary = model::summarise_slopes(thin, {});
  CHECK(summary.benches >= 100);
  CHECK(summary.walls[0].achieved < 47);

  const SlopeCones many{.zones = std::vector<Slope>(5000)};
  check_mentions(refusal([&] { return model::summarise_slopes(thin, many); }),
                 {"too thin", "limit"});
  const SlopeCones too_many{.zones = std::vector<Slope>(150'000)};
  check_mentions(refusal([&] {
                   return model::summarise_slopes(Grid({2, 2, 2}), too_many);
                 }),
                 {"150000 slope zones"});
}

}  // namespace pitcut::test
