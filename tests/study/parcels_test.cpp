#include <pitcut/results.hpp>

#include "paper_mine.hpp"

namespace pitcut::test {
namespace {

/// Cell 0 is half ore and half barren, and cell 1 is barren.
std::string half_ore(const std::string& grade, const std::string& other_half = "0") {
  return "x,y,z,dx,dy,dz,tonnes,cu,rock\n2.5,5,5,5,10,10,1000," + grade +
         ",ore\n7.5,5,5,5,10,10,1000," + other_half + ",wst\n15,5,5,10,10,10,2000,0,wst\n";
}

std::string destination_of_row(const LoadedStudy& loaded, std::size_t row, double factor) {
  const Valuer valuer(loaded.mine.blocks);
  const Parcel parcel{0, row};
  return std::string(valuer.destination_name(parcel, valuer.best_destination(parcel, factor)));
}

TEST_CASE("parcels earn where the whole block would not") {
  const LoadedStudy loaded = PaperMine{half_ore("0.18"), "parcels = true"}.load();
  const NestedPits nested = solve(loaded.mine, {.factors = {0.5, 0.8, 1, 2}, .certify = true});
  CHECK(nested.pits[0].blocks == 0);
  CHECK(nested.pits[1].objective == about(14'400 - 14'000));
  CHECK(nested.pits[2].objective == about(4000));
  CHECK(nested.pits[3].objective == about(36'000 - 14'000));
  const Quantities sums = whole_model(loaded);
  CHECK(sums.ore_blocks == 1);
  CHECK(sums.ore_tonnes == 1000);
  CHECK(sums.waste_tonnes == 3000);
  CHECK(sums.feed_tonnes() == 1000);
  CHECK(destination_of_row(loaded, 0, 1) == "mill");
  CHECK(destination_of_row(loaded, 0, 0.5) == "waste");
  CHECK(destination_of_row(loaded, 1, 1) == "waste");
}

TEST_CASE("blocks.csv gives each row its own destination") {
  const Workspace space;
  const std::string model = half_ore("1") + "25,5,5,10,10,10,0,0,air\n";
  (void)run_study(PaperMine{
      .model = model, .economics = "parcels = true", .options = "out = 'out'\nwrite = 'blocks'"}
                      .study(space));
  check_mentions(read_file(space.folder / "out/blocks.csv"),
                 {"pit,destination,pit_destination", ",ore,1,mill,mill,", ",wst,1,waste,waste,",
                  ",wst,0,waste,,", ",air,0,,,"});
}

TEST_CASE("every pit is found where a block of parcels starts to pay") {
  const Workspace space;
  const Study study =
      PaperMine{
          .model = half_ore("0.2"), .economics = "parcels = true", .options = "factors = '0:2:all'"}
          .study(space);
  const std::vector<Pit> pits = solve_study(study, load(study)).nested.pits;
  const auto first = std::ranges::find(pits, 1, &Pit::blocks);
  REQUIRE(first != pits.end());
  CHECK(first->factor.billionths() == 700'000'001);
}

TEST_CASE("rock with no recovery is not ore, though it is fed with its block") {
  const std::string no_recovery = "rock-column = 'rock'\nrocks.wst.mill.recovery.cu = 0\n";
  const Quantities whole =
      whole_model(PaperMine{half_ore("1", "0.4"), no_recovery + "parcels = false"}.load());
  CHECK(whole.ore_tonnes == 1000);
  CHECK(whole.grade(0) == 1);
  CHECK(whole.feeds[0].tonnes == 2000);
  CHECK(whole.feeds[0].grade_tonnes[0] == about(1400));
  CHECK(whole.feeds[0].recovered[0] == about(10));
  const PaperMine selective{half_ore("1", "0.4"), no_recovery + "parcels = true"};
  CHECK(whole_model(selective.load()).feed_tonnes() == 1000);
}

TEST_CASE("a cut-off applies to the grade of what goes together") {
  CHECK(PaperMine{half_ore("1"), "cut-off = 0.6\nparcels = false"}.value() == -4000);
  CHECK(PaperMine{half_ore("1"), "cut-off = 0.5\nparcels = false"}.value() ==
        about(100'000 - 24'000));
  CHECK(PaperMine{half_ore("1"), "cut-off = 0.6\nparcels = true"}.value() == about(86'000));
}

TEST_CASE("parcels choose among columns of values too") {
  Workspace space;
  const std::string model =
      "x,y,z,dx,dy,dz,mill,leach\n2.5,5,5,5,10,10,9,4\n7.5,5,5,5,10,10,-6,1\n15,5,5,10,10,10,-3,-"
      "2\n";
  const std::string toml = "block-size = 10\nvalue = 'mill,leach'\n";
  CHECK(space.load(space.study_with(model, toml + "parcels = false")).mine.blocks.value(0, 2) ==
        10);
  const LoadedStudy loaded = space.load(space.study_with(model, toml + "economics.parcels = true"));
  CHECK(loaded.mine.blocks.value(0, 2) == 20);
  CHECK(loaded.mine.blocks.value(1, 2) == -2);
  CHECK(destination_of_row(loaded, 0, 1) == "mill");
  CHECK(destination_of_row(loaded, 1, 1) == "leach");

  space.load(space.study_with(model, "block-size = 10\nvalue = 'mill'\neconomics.parcels = true"));
  check_mentions(space.log(), {"parcels has no effect", "no choice"});
  check_mentions(PaperMine{.economics = "parcels = true"}.log(), {"no sub-blocks"});
}

TEST_CASE("the fill of a partly filled block is a parcel of waste") {
  const PaperMine mine{
      .model = "x,y,z,dx,dy,dz,tonnes,cu\n5,5,2.5,10,10,5,1000,1\n5,5,25,10,10,10,2000,0\n",
      .economics = "parcels = true",
      .options = "fill = 2"};
  CHECK(mine.value() == about(88'000 - 2000));
  CHECK(whole_model(mine.load()).feed_tonnes() == 1000);
}

TEST_CASE("parcels that do not match their cells are refused") {
  const std::vector<Destination> two{{"dump", {}, {1.0, 1.0}}, {"mill", {4.0, 0.0}, {2.0, 2.0}}};
  CHECK(BlockValues::from_parcels({0, 2, 2}, two).at(0, 1) == 1);
  CHECK_THROWS_AS(BlockValues::from_parcels({0, 3}, two), InputError);
  CHECK_THROWS_AS(BlockValues::from_parcels({1, 2}, two), InputError);
  CHECK_THROWS_AS(BlockValues::from_parcels({0, 3, 2}, two), InputError);
}

}  // namespace
}  // namespace pitcut::test
