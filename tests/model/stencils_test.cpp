// The shared table of offsets against plain lists.
#include "model/stencils.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

#include "harness/random_problems.hpp"

namespace pitcut::test {

TEST_CASE("stencils give back their offsets in order, and keep each distinct one once") {
  Dice dice(1);
  model::Stencils stencils;
  std::vector<std::vector<Index3>> lists(200);
  std::set<std::tuple<int, int, int>> distinct;
  for (std::size_t n = 0; n < lists.size(); ++n) {
    lists[n].resize(n % 20);
    for (Index3& offset : lists[n]) {
      // Steps of 1,021 along a row make hashes collide.
      offset = {1021 * dice.between(-2, 2), dice.between(-3, 3), dice.between(1, 4)};
      distinct.emplace(offset.i, offset.j, offset.k);
    }
    CHECK(stencils.add(lists[n]) == n);
  }
  CHECK(stencils.all_offsets().size() == distinct.size());

  std::vector<std::uint32_t> order(lists.size());
  std::iota(order.begin(), order.end(), 0);
  std::rotate(order.begin(), order.begin() + 7, order.end());
  stencils.reorder(order);
  REQUIRE(stencils.size() == lists.size());
  for (std::size_t n = 0; n < lists.size(); ++n) {
    CHECK(std::ranges::equal(stencils[n], lists[order[n]]));
  }
}

}  // namespace pitcut::test
