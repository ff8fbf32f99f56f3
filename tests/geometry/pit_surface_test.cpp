#include <doctest/doctest.h>

#include <pitcut/pit_surface.hpp>

namespace pitcut {
namespace {

TEST_CASE("a pit's surface is closed over air under rock, and open to the sky") {
  // A section, top row first; M is mined, R is rock and . is air.
  //   . M R
  //   R . R
  const BlockModel blocks(Grid({3, 1, 2}), BlockValues::from_values({0, 0, 0, 0, 1, 0}),
                          {1, 0, 1, 0, 1, 1});
  const std::vector<PitNumber> pits{0, 0, 0, 0, 1, 0};
  const std::vector<Face> faces = pit_surface(blocks, pits, 1);
  REQUIRE(faces.size() == 4);  // the floor, the wall on the right, and the model's two sides
  CHECK(faces[0] == Face{{{1, 0, 1}, {2, 0, 1}, {2, 1, 1}, {1, 1, 1}}});
  CHECK(faces[1] == Face{{{2, 0, 1}, {2, 0, 2}, {2, 1, 2}, {2, 1, 1}}});
}

}  // namespace
}  // namespace pitcut
