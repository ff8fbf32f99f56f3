// Published optima: MineLib's (Espinoza, Goycoolea, Moreno and Newman 2013) and those of the
// MineFlow paper's grids (Deutsch, Dağdelen and Johnson 2022).

#include <array>

#include "known_models.hpp"

namespace pitcut::test {
namespace {

struct Optimum {
  const char* name;
  const char* options;
  double objective;
  int blocks;
};

void check_optimum(const CommandLine& model, const Optimum& optimum, double last_digit) {
  INFO(std::string(optimum.name), " ", std::string(optimum.options));
  const auto pit = CommandLine("solve", model, optimum.options).json().at("pits").at(0);
  check_rounds_to(pit.at("objective"), optimum.objective, last_digit);
  CHECK(pit.at("blocks") == optimum.blocks);
}

constexpr std::array<Optimum, 4> minelib{{{"newman1", "", 26'086'899, 1059},
                                          {"zuck_small", "", 1'422'726'898, 9399},
                                          {"kd", "", 652'195'037, 12'154},
                                          {"marvin", "", 1'415'655'436, 8516}}};

TEST_CASE("MineLib's optima, and its published pits pass verify" * needs_public_data()) {
  for (const Optimum& optimum : minelib) {
    const auto stem = public_data(std::string("minelib/") + optimum.name);
    const auto file = [&](const char* ending) { return std::filesystem::path(stem) += ending; };
    const CommandLine model(file(".upit"), "--precedence", file(".prec"));
    check_optimum(model, optimum, 1);
    const auto verdict = CommandLine("verify", model, "--pits", file("_upit.sol")).json();
    check_rounds_to(verdict.at("pits").at(0).at("objective"), optimum.objective, 1);
    if (first_rows_only) break;
  }
}

TEST_CASE("45 degrees over 8 benches gives MineLib's optimum for KD" * needs_public_data()) {
  const auto kd = minelib_blocks("kd");
  check_optimum(CommandLine(kd, "--value value --slope 45 --benches 8"), minelib[2], 1);
}

TEST_CASE("the optima of the three grids, and of bauxite with weak arcs" * needs_public_data()) {
  constexpr std::array<Optimum, 5> grids{{
      {"bauxite", "--grid 120,120,26", 28'416'592, 74'412},
      {"bauxite", "--grid 120,120,26 --radius 2 --penalty 50 --penalty-basis arc", 27'474'997,
       83'735},
      {"bauxite", "--grid 120,120,26 --radius 4 --penalty 100 --penalty-basis arc", 14'721'783,
       96'687},
      {"copper_pipe", "--grid 180,180,85", 1'022'358'844.45, 198'078},
      {"mclaughlin", "--grid 140,296,68", 1'145'395'060, 345'936},
  }};
  for (const Optimum& optimum : grids) {
    const auto file = public_data(std::string("grids/") + optimum.name + ".txt.gz");
    check_optimum(CommandLine(file, "--block-size 1 --benches 8"), optimum, 0.01);
    if (first_rows_only) break;
  }
}

}  // namespace
}  // namespace pitcut::test
