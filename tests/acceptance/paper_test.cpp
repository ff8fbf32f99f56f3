// Tables 3 and 5 of Morales, Nelis and Amaya. Money is in M$ and tonnes in Mt. The paper has no
// block counts; those come from an independent maximum flow. Where it prints 2,313.80 and 557.6,
// the exact figures round to 2,313.81 and 557.5.

#include <fmt/format.h>

#include <array>

#include "known_models.hpp"

namespace pitcut::test {
namespace {

struct PlainRow {
  double value;
  double tonnes;
  int blocks;
};

void check_table_3(const std::string& name, const std::array<PlainRow, 5>& rows) {
  const auto model = paper_model(name);
  const auto pits = CommandLine("solve", model, "--factors 0.2:1:0.2").json().at("pits");
  REQUIRE(pits.size() == rows.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    CAPTURE(row);
    check_rounds_to(pits[row].at("value"), rows[row].value * 1e6, 1e4);
    check_rounds_to(pits[row].at("tonnes"), rows[row].tonnes * 1e6, 1e4);
    CHECK(pits[row].at("blocks") == rows[row].blocks);
  }
}

TEST_CASE("the paper's Table 3 for Marvin" * needs_public_data()) {
  check_table_3("marvin", {{{0, 0, 0},
                            {0, 0, 0},
                            {3163.19, 376.19, 6041},
                            {3495.02, 494.87, 7999},
                            {3538.80, 562.33, 9111}}});
}

TEST_CASE("the paper's Table 3 for KD" * needs_public_data()) {
  check_table_3("kd", {{{6.60, 0.18, 11},
                        {1642.96, 93.46, 5956},
                        {2287.62, 178.45, 11391},
                        {2313.81, 188.99, 12056},
                        {2315.69, 192.80, 12297}}});
}

struct PenalisedRow {
  int radius;
  int weak_arcs;
  double penalty;
  double penalised_plain;
  double objective;
  double tonnes;
  int blocks;
};

constexpr std::array<PenalisedRow, 9> table_5{{
    {60, 946'293, 0.5, 3350.1, 3368.2, 545.3, 8969},
    {60, 946'293, 1, 3161.4, 3224.3, 557.5, 9245},
    {60, 946'293, 1.5, 2972.7, 3098.4, 572.8, 9570},
    {90, 2'048'874, 0.5, 2810.1, 2935.9, 564.8, 9554},
    {90, 2'048'874, 1, 2081.3, 2492.9, 613.9, 10671},
    {90, 2'048'874, 1.5, 1352.6, 2160.2, 693.3, 12214},
    {120, 3'480'709, 0.5, 1712.9, 2189.9, 618.1, 10929},
    {120, 3'480'709, 1, -113.0, 1478.7, 814.5, 14545},
    {120, 3'480'709, 1.5, -1938.9, 1222.6, 1082.2, 19116},
}};

std::string window_of(const PenalisedRow& row) {
  return fmt::format("--radius {} --penalty {} --penalty-basis mean", row.radius, row.penalty);
}

TEST_CASE("the paper's Table 5" * needs_public_data()) {
  const auto marvin = paper_model("marvin");
  for (const PenalisedRow& row : table_5) {
    INFO(window_of(row));
    const auto run = CommandLine("solve", marvin, window_of(row), "--compare").json();
    CHECK(run.at("blocks") == 53'271);
    CHECK(run.at("weak_arcs") == row.weak_arcs);
    const auto& pit = run.at("pits").at(0);
    check_rounds_to(pit.at("objective"), row.objective * 1e6, 1e5);
    check_rounds_to(pit.at("tonnes"), row.tonnes * 1e6, 1e5);
    CHECK(pit.at("blocks") == row.blocks);
    const double plain_value = pit.at("plain").at("value");
    const double plain_penalty = pit.at("plain").at("penalty");
    check_rounds_to(plain_value - plain_penalty, row.penalised_plain * 1e6, 1e5);
    if (first_rows_only) break;
  }
}

TEST_CASE("every engine certifies Marvin's pit on the augmented graph" * needs_public_data()) {
  const auto marvin = paper_model("marvin");
  const PenalisedRow& row = table_5.front();
  for (const std::string engine : {"pseudoflow", "push-relabel", "boost"}) {
    INFO(engine);
    const auto run =
        CommandLine("solve", marvin, window_of(row), "--graph augmented --certify --engine", engine)
            .json();
    CHECK(run.at("ran").at("engine") == engine);
    CHECK(run.at("ran").at("graph") == "augmented");
    CHECK(run.at("ran").at("auxiliary_nodes") > 0);
    CHECK(run.at("pits").at(0).at("blocks") == row.blocks);
    CHECK(run.at("pits").at(0).at("certified") == true);
    if (first_rows_only) break;
  }
}

}  // namespace
}  // namespace pitcut::test
