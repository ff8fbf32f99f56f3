// pitcut inspect: what was understood of a model, before any solve.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <nlohmann/json.hpp>
#include <pitcut/arcs.hpp>

#include "command.hpp"
#include "import/model_source.hpp"
#include "study/load.hpp"
#include "study/values.hpp"
#include "support/runtime.hpp"
#include "support/stopwatch.hpp"

namespace pitcut::cli {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view inspect_examples = R"(Examples:
  The columns, grid and air of an export:
    pitcut inspect model.csv

  Its tonnes, values and arcs too, and the wall that the slope pattern gives:
    pitcut inspect model.csv --density 2.7 --value profit --slope 42 --radius 60 --penalty 1)";

/// Each finding, as a line for people and as JSON.
struct Findings {
  template <class... Args>
  void say(std::string_view label, fmt::format_string<Args...> format, Args&&... args) {
    text += fmt::format("{:<14}{}\n", label, fmt::format(format, std::forward<Args>(args)...));
  }

  std::string text;
  Json json{{"format", 1}};
};

std::string_view separator_name(const formats::Layout& layout) {
  if (layout.width == 1) return "none";
  if (layout.separator.is_runs()) return "space";
  const char symbol = layout.separator.symbol();
  return symbol == ',' ? "comma" : symbol == ';' ? "semicolon" : symbol == '|' ? "bar" : "tab";
}

void describe_file(const ModelSource& source, Findings& found) {
  const formats::Layout& layout = source.layout;
  const std::string_view mark = layout.notation.mark == ',' ? "comma" : "point";
  found.say("File", "{}: {}, delimiter {}, decimal {}", layout.file.string(), layout.format,
            separator_name(layout), mark);
  found.say("Rows", "{}, from line {}", source.rows.count, source.rows.line(0));
  found.say("Columns", "{}", layout.listed_names());
  found.json.update({{"layout", layout.format},
                     {"delimiter", separator_name(layout)},
                     {"decimal", mark},
                     {"rows", source.rows.count},
                     {"columns", layout.names}});
  for (const auto& [label, key, columns] :
       {std::tuple("Centroids", "xyz", source.centroid_columns),
        std::tuple("Indices", "ijk", source.index_columns),
        std::tuple("Block sides", "sides", source.side_columns)}) {
    if (!columns) continue;
    std::vector<std::string> names;
    for (const std::size_t column : *columns) names.push_back(layout.names[column]);
    found.say(label, "{}", fmt::join(names, ", "));
    found.json[key] = names;
  }
}

void describe_grid(const ModelSource& source, Findings& found) {
  if (!source.has_positions) return;
  const Grid& grid = source.grid;
  const auto [i, j, k] = grid.counts();
  found.say("Grid", "{} x {} x {} = {} cells", i, j, k, grid.cell_count());
  found.json["grid"] = {i, j, k};
  if (!source.has_block_size) return;
  const Vec3 size = grid.block_size();
  const Vec3 corner = grid.corner();
  found.say("Block size", "{:.10g} x {:.10g} x {:.10g}{}", size.x, size.y, size.z,
            source.has_sub_blocks() ? ", with sub-blocks merged into them" : "");
  found.say("Origin", "{:.12g}, {:.12g}, {:.12g}", corner.x, corner.y, corner.z);
  if (grid.azimuth() != 0) {
    found.say("Rotation", "{} degrees {}clockwise", std::abs(grid.azimuth()),
              grid.azimuth() < 0 ? "anti" : "");
  }
  found.json.update({{"block_size", {size.x, size.y, size.z}},
                     {"origin", {corner.x, corner.y, corner.z}},
                     {"rotation", grid.azimuth()},
                     {"sub_blocks", source.has_sub_blocks()}});
}

void describe_blocks(const LoadedStudy& loaded, Findings& found) {
  const BlockModel& blocks = loaded.mine.blocks;
  const ModelSource& source = *loaded.source;
  const std::size_t air = blocks.grid().cell_count() - blocks.block_count();
  const auto filled = std::count(source.fill.begin(), source.fill.end(), 1.0F);
  found.say("Blocks", "{}{}", blocks.block_count(),
            filled > 0 ? fmt::format(", of which {} are fill", filled) : "");
  found.say("Air", "{} cells, of which {} are absent below the ground", air, source.hollow_cells);
  const bool weighed = !blocks.tonnes().empty();
  found.say("Tonnes", "{}", weighed ? fmt::format("{:.0f}", blocks.total_tonnes()) : "none given");
  found.json.update({{"blocks", blocks.block_count()},
                     {"filled", filled},
                     {"air", air},
                     {"absent_below_ground", source.hollow_cells},
                     {"tonnes", weighed ? Json(blocks.total_tonnes()) : Json()}});
  for (const Metal& metal : loaded.metals) {
    double content = 0;
    double highest = 0;
    for (Cell cell = 0; cell < metal.grade.size(); ++cell) {
      if (blocks.is_air(cell)) continue;
      content += blocks.tonnes()[cell] * metal.grade[cell];
      highest = std::max(highest, metal.grade[cell]);
    }
    const double mean = content > 0 ? content / blocks.total_tonnes() : 0;
    found.say("Grade", "{}: mean {:.4g}, highest {:.4g} {}", metal.name, mean, highest,
              metal.grade_unit);
    found.json["grades"][metal.name] = {{"mean", mean}, {"highest", highest}};
  }
}

void describe_values(const BlockModel& blocks, Findings& found) {
  std::size_t paying = 0;
  double positive = 0;
  double total = 0;
  for (Cell cell = 0; cell < blocks.grid().cell_count(); ++cell) {
    const double value = blocks.value(cell, 1);
    paying += static_cast<int>(value > 0);
    positive += std::max(value, 0.0);
    total += value;
  }
  found.say("Values", "{} blocks pay at factor 1, and sum to {:.0f}; all sum to {:.0f}", paying,
            positive, total);
  found.json["values"] = {{"positive_blocks", paying}, {"positive", positive}, {"total", total}};
}

void describe_arcs(const Mine& mine, Findings& found) {
  if (const auto* cones = std::get_if<SlopeCones>(&mine.slopes)) {
    const SlopeSummary summary = summarise_slopes(mine.blocks.grid(), *cones);
    found.json["benches"] = summary.benches;
    for (std::size_t zone = 0; zone < summary.walls.size(); ++zone) {
      const WallAngle& wall = summary.walls[zone];
      const Slope& slope = cones->zones[zone];
      found.say("Slope", "{:.1f} degrees asked{}, {:.1f} achieved with {} benches", wall.asked,
                slope.bearings().size() > 1 ? " on average (" + slope.text() + ")" : "",
                wall.achieved, summary.benches);
      found.json["slopes"].push_back(
          {{"slope", slope.text()}, {"asked", wall.asked}, {"achieved", wall.achieved}});
    }
  }
  const ArcCounts arcs = count_arcs(mine);
  found.say("Arcs", "{} strong, {} weak", arcs.strong, arcs.weak);
  found.json.update({{"strong_arcs", arcs.strong}, {"weak_arcs", arcs.weak}});
  if (mine.limits.empty()) return;
  const auto mined = std::count(mine.limits.begin(), mine.limits.end(), Limit::must_mine);
  const auto left = std::count(mine.limits.begin(), mine.limits.end(), Limit::must_leave);
  found.say("Limits", "{} blocks must be mined, {} must be left", mined, left);
  found.json["limits"] = {{"must_mine", mined}, {"must_leave", left}};
}

int run_inspect(const Invocation& invocation) {
  const Study& study = invocation.study;
  const Context& context = invocation.context;
  const Stopwatch reading;
  const LoadedStudy loaded =
      study::load_for_inspection(study, read_model({&study, 1}, context), context);
  const double read_seconds = reading.seconds();

  const ModelSource& source = *loaded.source;
  Findings found;
  describe_file(source, found);
  describe_grid(source, found);
  describe_blocks(loaded, found);
  if (study::has_values(study.values, source)) describe_values(loaded.mine.blocks, found);
  if (source.has_block_size || !study.slopes.precedence.empty()) {
    in_arena(context, [&] { describe_arcs(loaded.mine, found); });
  } else {
    found.say("Arcs", "unknown without {}",
              source.has_positions ? "--block-size" : "--xyz, --ijk, --grid or --precedence");
  }
  found.json.update({{"warnings", invocation.warnings()}, {"seconds", {{"read", read_seconds}}}});

  report_progress(context, "done", 1);
  if (invocation.has("json")) {
    found.text = found.json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
  }
  std::fwrite(found.text.data(), 1, found.text.size(), stdout);
  return 0;
}

}  // namespace

Command inspect_command() {
  return {.name = "inspect",
          .summary = "show what was read: columns, grid, air, tonnes, arcs and slopes",
          .examples = inspect_examples,
          .flags = {{"json", "", "prints the same as JSON"}},
          .run = run_inspect};
}

}  // namespace pitcut::cli
