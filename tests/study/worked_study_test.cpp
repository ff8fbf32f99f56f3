// The study files of docs/worked-study.md do what the page says.

#include <pitcut/study.hpp>

#include "harness/cli.hpp"
#include "harness/public_data.hpp"
#include "harness/source_root.hpp"

namespace pitcut::test {
namespace {

std::string documented_study(int number) {
  const std::string page = read_file(source_root() / "docs/worked-study.md");
  const std::string opening = "```toml\n";
  std::size_t start = 0;
  for (int seen = 0; seen < number; ++seen) start = page.find(opening, start) + opening.size();
  return page.substr(start, page.find("```", start) - start);
}

}  // namespace

TEST_CASE("the worked study sends ore to both destinations") {
  const TempDir folder;
  REQUIRE(run_pitcut({"generate", "--out", folder / "deposit.csv"}).status == 0);
  const Outcome outcome = run_pitcut(
      {"solve", "--study", folder.write("study.toml", documented_study(1)), "--write", "blocks"});
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  const std::string blocks = read_file(folder / "results/blocks.csv");
  CHECK(blocks.find(",mill,") != std::string::npos);
  CHECK(blocks.find(",leach,") != std::string::npos);
}

TEST_CASE("Marvin's gold and copper economics give MineLib's optimum" * needs_public_data()) {
  const auto marvin = public_data("minelib/marvin.blocks");
  const TempDir folder;
  Study study = read_study(folder.write("study.toml", documented_study(2)));
  study.model = marvin;
  const Pit pit = solve(load(study).mine).pits.front();
  CHECK(pit.objective == doctest::Approx(1'415'655'436).epsilon(1e-6));
  CHECK(pit.blocks == 8516);
}

}  // namespace pitcut::test
