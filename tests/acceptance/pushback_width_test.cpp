#include <array>

#include "known_models.hpp"

namespace pitcut::test {
namespace {

struct PushbackStudy {
  const char* name;
  const char* width;
  /// The least pushback is a tenth of the pit.
  const char* limits;
};

TEST_CASE("three pushbacks three blocks wide keep 98% of the best split's NPV" *
          needs_public_data()) {
  constexpr std::array<PushbackStudy, 2> studies{
      {{"marvin", "--pushback-width 90",
        "--mining-capacity 60e6 --processing-capacity 20e6 --min-pushback-tonnes 56.233e6"},
       {"kd", "--pushback-width 60",
        "--mining-capacity 25e6 --processing-capacity 10e6 --min-pushback-tonnes 19.28e6"}}};
  for (const PushbackStudy& study : studies) {
    INFO(std::string(study.name));
    const CommandLine model(paper_model(study.name), "--factors 0.2:1:0.02");
    const CommandLine solve("solve", model, study.limits,
                            "--discount-rate 10% --pushback-count 3 --write blocks");
    const TempDir narrow;
    const TempDir wide;
    const double best = CommandLine(solve, "--out", narrow.path()).json().at("plan").at("npv");
    const auto plan = CommandLine(solve, study.width, "--out", wide.path()).json().at("plan");
    CHECK(plan.at("pits").size() == 3);
    CHECK(plan.at("npv").get<double>() >= 0.98 * best);
    CHECK(plan.at("without_width").at("npv") == best);

    const CommandLine verify("verify", model, study.width, "--pits");
    CHECK(CommandLine(verify, wide / "blocks.csv").json().at("pushbacks").size() == 3);
    const auto verdicts = CommandLine(verify, narrow / "blocks.csv").json(1).at("pushbacks");
    CHECK(verdicts.at(1).at("failures") == nlohmann::json{"width"});
    if (first_rows_only) break;
  }
}

}  // namespace
}  // namespace pitcut::test
