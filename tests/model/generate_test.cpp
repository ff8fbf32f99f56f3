#include <zlib.h>

#include <pitcut/generate.hpp>
#include <pitcut/study.hpp>

#include "harness/command_line.hpp"

namespace pitcut::test {
namespace {

constexpr std::array all_kinds{DepositKind::typical, DepositKind::deep, DepositKind::flat,
                               DepositKind::mostly_air, DepositKind::mostly_ore};

template <class Test>
double share_of_cells(const Grid& grid, Test test) {
  double count = 0;
  for (Cell cell = 0; cell < grid.cell_count(); ++cell) count += test(cell) ? 1 : 0;
  return count / static_cast<double>(grid.cell_count());
}

TEST_CASE("a deposit depends on its seed, and not on the threads or the machine") {
  const CommandLine generate("generate --cells 70000 --seed 5");
  const std::string text = CommandLine(generate, "--threads 1").expect();
  CHECK((CommandLine(generate, "--threads 4").expect() == text));
  CHECK((CommandLine(generate, "--seed 6").expect() != text));
  // Published timings name a deposit by its seed, so it must not drift.
  CHECK(crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()) == 70779598);
}

TEST_CASE("both formats read back as the deposit in memory") {
  const Grid grid({21, 17, 9}, {10, 12.5, 8});
  const BlockModel expected = generate({DepositKind::deep, 2}, grid);
  const TempDir folder;
  for (const std::string format : {"csv", "values"}) {
    Study study{.model = folder / format};
    CommandLine("generate --kind deep --seed 2 --grid 21,17,9 --block-size 10,12.5,8 --format",
                format, "--out", study.model)
        .expect();
    format == "csv" ? set_option(study, "value", "value") : set_option(study, "grid", "21,17,9");
    if (format == "values") set_option(study, "block-size", "10,12.5,8");
    const BlockModel read = load(study).mine.blocks;
    REQUIRE(read.grid().counts() == grid.counts());
    CHECK(share_of_cells(grid,
                         [&](Cell at) { return read.value(at, 1) == expected.value(at, 1); }) == 1);
    if (format == "values") continue;
    CHECK(read.grid().block_size() == grid.block_size());
    CHECK(read.total_tonnes() == expected.total_tonnes());
  }
}

TEST_CASE("a finer grid samples the same deposit") {
  for (const DepositKind kind : all_kinds) {
    const Grid grid({16, 12, 8}, {30, 30, 30});
    const BlockModel coarse = generate({kind, 9}, grid);
    const BlockModel fine = generate({kind, 9}, Grid({48, 36, 24}, {10, 10, 10}));
    const auto agrees_with_its_middle = [&](Cell cell) {
      const Index3 at = grid.index(cell);
      const Cell middle = fine.grid().cell({3 * at.i + 1, 3 * at.j + 1, 3 * at.k + 1});
      return std::abs(coarse.value(cell, 1) - 27 * fine.value(middle, 1)) <= 14;
    };
    CHECK(share_of_cells(grid, agrees_with_its_middle) == 1);
  }
}

TEST_CASE("each kind is what its name says, and gives a real pit") {
  for (const DepositKind kind : all_kinds) {
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      INFO(name(kind), " ", seed);
      const Grid grid = deposit_grid(kind, 20'000);
      CHECK(static_cast<double>(grid.cell_count()) == doctest::Approx(20'000).epsilon(0.03));
      const BlockModel blocks = generate({kind, seed}, grid);
      const double air = share_of_cells(grid, [&](Cell at) { return blocks.is_air(at); });
      const double ore = share_of_cells(grid, [&](Cell at) { return blocks.value(at, 1) > 0; });
      CHECK(air > 0);
      CHECK((air > 0.5) == (kind == DepositKind::mostly_air));
      CHECK((ore > 0.5) == (kind == DepositKind::mostly_ore));
      const NestedPits found = solve({blocks}, {.factors = {0.5, 1.0}});
      CHECK(found.pits[1].blocks > grid.cell_count() / 100);
      CHECK(found.pits[1].blocks > found.pits[0].blocks);
      CHECK(found.pits[1].blocks < blocks.block_count());
    }
  }
}

TEST_CASE("any number of cells gives a grid") {
  for (const DepositKind kind : all_kinds) {
    CHECK(deposit_grid(kind, 1).cell_count() == 1);
    CHECK(deposit_grid(kind, Grid::max_cells).cell_count() > Grid::max_cells / 100 * 99);
  }
}

TEST_CASE("generate names a bad option") {
  CommandLine("generate --kind gold").expect_refusal("\"gold\"");
  CommandLine("generate --format xls").expect_refusal("\"xls\"");
  CommandLine("generate --cells 0").expect_refusal("--cells");
  CommandLine("generate --grid 4,4").expect_refusal("three counts");
  CommandLine("generate --grid 4,4,4 --cells 64").expect_refusal("leave one out");
  CommandLine("generate --grid 9999,9999,9999").expect_refusal("over the limit");
  CommandLine("generate --block-size 0").expect_refusal("block-size");
  CommandLine("generate --block-size 0.01").expect_refusal("volume");
}

}  // namespace
}  // namespace pitcut::test
