#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "harness/public_data.hpp"
#include "harness/sample_model.hpp"

namespace pitcut::test {

TEST_CASE("no public model draws a warning that it does not deserve" * needs_public_data()) {
  struct Model {
    std::string file;
    Options options;
    /// One for each warning.
    std::vector<std::string> warnings{};
  };
  const auto grade = [](const std::string& column, Options options) {
    options.insert(
        options.end(),
        {{"grade", column}, {"price", "50"}, {"processing-cost", "9"}, {"mining-cost", "2"}});
    return options;
  };
  std::vector<Model> models{
      {"grids/bauxite.txt.gz", {{"block-size", "1"}, {"grid", "120,120,26"}}},
      {"grids/copper_pipe.txt.gz", {{"block-size", "1"}, {"grid", "180,180,85"}}},
      {"grids/mclaughlin.txt.gz", {{"block-size", "1"}, {"grid", "140,296,68"}}},
      {"minelib/marvin.blocks",
       grade("cu", {{"columns", "id,x,y,z,tonnes,au,cu,profit"}, {"block-size", "30"}})},
      {"minelib/kd.blocks",
       {{"columns", "id,i,j,k,tonnes,value,to,cu,profit"}, {"block-size", "20,20,15"}}},
      {"minelib/newman1.blocks",
       {{"columns", "id,i,j,k,type,grade,tonnes,factor,waste,mill,flag"},
        {"block-size", "20"},
        {"value", "waste,mill"}}},
      {"minelib/zuck_small.blocks",
       {{"columns", "id,i,j,k,cost,revenue,tonnes,ore"},
        {"block-size", "30"},
        {"revenue", "revenue"},
        {"cost", "cost"}}},
      {"exports/datamine_names.csv", grade("Au_ID2", {{"density", "2.7"}}), {"is missing in"}},
      {"exports/gslib_grid.out", {}},
      {"exports/marvin_slope_column.csv",
       {{"value", "block_val"}, {"tonnes", "tonne"}, {"slope-column", "slope"}}},
      {"exports/one_section.csv", grade("CuT", {{"density", "2.7"}, {"block-size", "40,40,20"}})},
      {"exports/rotated_subblocks.csv", {{"value", "dX"}, {"density", "2.7"}}},
      {"exports/semicolon_stray_rows.csv",
       grade("Cut", {{"density", "Density"}, {"off-grid", "drop"}}),
       {"off the lattice"}}};
  const auto folder = public_data("");
  for (const std::string name : {"newman1", "zuck_small", "kd", "marvin"}) {
    models.push_back(
        {"minelib/" + name + ".upit", {{"precedence", folder / "minelib" / (name + ".prec")}}});
  }
  for (const Model& model : models) {
    Workspace space;
    Study study{.model = folder / model.file};
    for (const auto& [name, value] : model.options) set_option(study, name, value);
    space.load(study);
    const std::string log = space.log();
    INFO(model.file, "\n", log);
    CHECK(log.size() - replaced(log, "[warning]", "[warning").size() == model.warnings.size());
    check_mentions(log, model.warnings);
  }
}

}  // namespace pitcut::test
