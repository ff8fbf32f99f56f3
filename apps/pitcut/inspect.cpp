// pitcut inspect: what was understood of a model, before any solve.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <pitcut/inspect.hpp>
#include <pitcut/text.hpp>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "command.hpp"
#include "number_table.hpp"

namespace pitcut::cli {
namespace {

constexpr std::string_view inspect_examples = R"(Examples:
  The columns, grid and air of an export:
    pitcut inspect model.csv

  Its tonnes, values and arcs too, and the wall that the slope pattern gives:
    pitcut inspect model.csv --density 2.7 --value profit --slope 42 --radius 60 --penalty 1

  Its tonnes and metal by rock type and class, which need no price:
    pitcut inspect model.csv --density sg --grade cu --rock-column rock --class-column class)";

template <class... Args>
void say(std::string_view label, fmt::format_string<Args...> format, Args&&... args) {
  print_text(fmt::format("{:<14}{}\n", label, fmt::format(format, std::forward<Args>(args)...)));
}

void print_file(const std::string& file, const Inspection::Table& table) {
  say("File", "{}: {}, delimiter {}, decimal {}", file, table.layout, table.delimiter,
      table.decimal);
  say("Rows", "{}, from line {}", table.rows, table.first_line);
  say("Columns", "{}", table.column_list);
  if (!table.xyz.empty()) say("Centroids", "{}", fmt::join(table.xyz, ", "));
  if (!table.ijk.empty()) say("Indices", "{}", fmt::join(table.ijk, ", "));
  if (!table.sides.empty()) say("Block sides", "{}", fmt::join(table.sides, ", "));
}

void print_grid(const Grid& grid, const Inspection& found) {
  const auto [i, j, k] = grid.counts();
  say("Grid", "{} x {} x {} = {} cells", i, j, k, grid.cell_count());
  if (!found.has_block_size) return;

  const Vec3 size = grid.block_size();
  const Vec3 corner = grid.corner();
  say("Block size", "{:.10g} x {:.10g} x {:.10g}{}", size.x, size.y, size.z,
      found.has_sub_blocks ? ", with sub-blocks merged into them" : "");
  say("Origin", "{:.12g}, {:.12g}, {:.12g}", corner.x, corner.y, corner.z);
  if (grid.azimuth() == 0) return;
  say("Rotation", "{} degrees {}clockwise", std::abs(grid.azimuth()),
      grid.azimuth() < 0 ? "anti" : "");
}

void print_blocks(const Inspection& found) {
  say("Blocks", "{}{}", found.blocks,
      found.filled > 0 ? fmt::format(", of which {} are fill", found.filled) : "");
  say("Air", "{} cells, of which {} are absent below the ground", found.air,
      found.absent_below_ground);
  say("Tonnes", "{}", found.tonnes ? fmt::format("{:.0f}", *found.tonnes) : "none given");
  for (const Inspection::Grade& grade : found.grades) {
    say("Grade", "{}: mean {:.4g}, highest {:.4g} {}", grade.metal, grade.mean, grade.highest,
        grade.unit);
  }
  if (!found.values) return;
  say("Values", "{} blocks pay at factor 1, and sum to {:.0f}; all sum to {:.0f}",
      found.values->positive_blocks, found.values->positive, found.values->total);
}

void print_arcs(const Inspection& found) {
  constexpr std::size_t most_listed = 10;
  if (found.walls.size() > most_listed) {
    const auto [flattest, steepest] = std::ranges::minmax(found.walls, {}, &WallAngle::asked);
    say("Slopes",
        "{} zones, from {:.1f} degrees asked and {:.1f} achieved to {:.1f} and {:.1f}, with {} "
        "benches",
        found.walls.size(), flattest.asked, flattest.achieved, steepest.asked, steepest.achieved,
        found.benches);
  } else {
    for (const Inspection::Wall& wall : found.walls) {
      say("Slope", "{:.1f} degrees asked{}, {:.1f} achieved with {} benches", wall.asked,
          wall.slope.bearings().size() > 1 ? " on average (" + wall.slope.text() + ")" : "",
          wall.achieved, found.benches);
    }
  }
  if (found.walls.size() > 1) say("Slope rule", "{}", found.is_layered ? "layered" : "lower-block");
  if (found.arcs) {
    say("Arcs", "{} strong, {} weak", found.arcs->strong, found.arcs->weak);
  } else {
    say("Arcs", "unknown without {}",
        found.grid ? "--block-size" : "--xyz, --ijk, --grid or --precedence");
  }
  if (!found.limits) return;
  say("Limits", "{} blocks must be mined, {} must be left", found.limits->must_mine,
      found.limits->must_leave);
}

/// The text before each line of numbers: the headings, then each resource's labels.
std::vector<std::string> resource_labels(const Inspection& found) {
  using Resource = Inspection::Resource;
  std::vector<std::string> lines(found.resources.size() + 1);
  for (const auto& [heading, label] :
       {std::pair("Rock type", &Resource::rock_type), {"Class", &Resource::resource_class}}) {
    std::vector<std::string> fields{heading};
    std::size_t width = 0;
    for (const Resource& resource : found.resources) {
      fields.push_back((resource.*label).empty() ? "-" : printable(resource.*label));
      if (!(resource.*label).empty()) width = std::max(width, fields.back().size());
    }
    for (std::size_t line = 0; width > 0 && line < lines.size(); ++line) {
      lines[line] += fmt::format("{:<{}}  ", fields[line], std::max(width, fields[0].size()));
    }
  }
  return lines;
}

void print_resources(const Inspection& found) {
  if (found.resources.empty()) return;
  const auto in_unit = [](const std::string& heading, const std::string& unit) {
    return unit.empty() ? heading : fmt::format("{} ({})", heading, unit);
  };
  NumberTable table;
  for (const Inspection::Resource& resource : found.resources) {
    table.add("Blocks", resource.blocks);
    table.add("Tonnes", found.tonnes ? resource.tonnes : NumberTable::Number());
    for (std::size_t metal = 0; metal < found.grades.size(); ++metal) {
      const Inspection::Grade& grade = found.grades[metal];
      table.add(in_unit("Grade " + grade.metal, grade.unit), resource.grades[metal], 4);
      table.add(in_unit("Metal " + grade.metal, grade.metal_unit), resource.metal[metal]);
    }
  }
  std::istringstream numbers(table.text());
  print_text("\n");
  for (const std::string& labels : resource_labels(found)) {
    std::string line;
    std::getline(numbers, line);
    print_text(labels + line + '\n');
  }
}

int run_inspect(const Invocation& invocation) {
  const Inspection found = inspect(invocation.study, invocation.context);
  if (invocation.has("json")) {
    print_json(inspection_json(found));
    return 0;
  }
  print_file(invocation.study.model.string(), found.table);
  if (found.grid) print_grid(*found.grid, found);
  print_blocks(found);
  print_arcs(found);
  print_resources(found);
  return 0;
}

}  // namespace

Command inspect_command() {
  return {.name = "inspect",
          .summary = "show what was read: columns, grid, air, tonnes, arcs and slopes",
          .examples = inspect_examples,
          .task = Task::inspect,
          .flags = {{"json", "", "prints the same as JSON"}},
          .run = run_inspect};
}

}  // namespace pitcut::cli
