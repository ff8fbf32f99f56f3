#include <array>

#include "known_models.hpp"

namespace pitcut::test {
namespace {

struct WidthPromise {
  const char* name;
  int width;
  double most_lost;
};

TEST_CASE("a guaranteed width of 3 blocks loses at most 0.2%, and of 5 blocks 1%" *
          needs_public_data()) {
  constexpr std::array<WidthPromise, 4> promises{
      {{"kd", 60, 0.002}, {"kd", 100, 0.01}, {"marvin", 90, 0.002}, {"marvin", 150, 0.01}}};
  for (const WidthPromise& promise : promises) {
    const auto blocks = paper_model(promise.name);
    const std::string width = "--min-width " + std::to_string(promise.width);
    INFO(std::string(promise.name), " ", width);
    const CommandLine model(blocks, "--factors 0.5:1:0.1");
    const TempDir out;
    const double best = CommandLine("solve", model).json().at("pits").back().at("value");
    const auto run = CommandLine("solve", model, width, "--write blocks --out", out.path()).json();
    const double value = run.at("pits").back().at("value");
    CHECK(value <= best);
    CHECK(value >= (1 - promise.most_lost) * best);
    CommandLine("verify", model, width, "--pits", out / "blocks.csv").expect();
    if (first_rows_only) break;
  }
}

}  // namespace
}  // namespace pitcut::test
