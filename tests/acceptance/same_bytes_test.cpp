#include <fmt/format.h>

#include <set>

#include "known_models.hpp"

namespace pitcut::test {
namespace {

std::vector<std::string> every_algorithm() {
  std::vector<std::string> choices;
  for (const char* engine : {"pseudoflow", "push-relabel", "boost"}) {
    for (const char* graph : {"folded", "augmented"}) {
      for (const char* method : {"warm", "direct", "lazy", "iterative"}) {
        for (const int threads : {1, 4}) {
          choices.push_back(fmt::format("--engine {} --graph {} --method {} --threads {}", engine,
                                        graph, method, threads));
        }
      }
    }
  }
  return choices;
}

TEST_CASE("every engine, graph, method and thread count writes the same bytes" *
          needs_public_data()) {
  const TempDir folder;
  CommandLine("generate --cells 2000 --seed 3 --out", folder / "model.csv").expect();
  const CommandLine study("solve", folder / "model.csv",
                          "--value value --radius 20 --penalty 0.1 --factors 0.25:1:0.25",
                          "--write blocks,pits --out", folder / "out");
  const auto results = [&] {
    std::string text = read_file(folder / "out/blocks.csv") + read_file(folder / "out/pits.csv");
    std::filesystem::remove_all(folder / "out");
    return text;
  };

  const auto pits = study.json().at("pits");
  std::set<int> sizes;
  for (const auto& pit : pits) sizes.insert(pit.at("blocks").get<int>());
  REQUIRE(sizes.size() == 4);
  REQUIRE(pits.back().at("penalty") > 0);

  const std::string expected = results();
  for (const std::string& algorithm : every_algorithm()) {
    CommandLine(study, algorithm).expect();
    CHECK_MESSAGE((results() == expected), algorithm);
  }
}

}  // namespace
}  // namespace pitcut::test
