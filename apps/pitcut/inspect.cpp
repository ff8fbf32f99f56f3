// pitcut inspect: what was understood of a model, before any solve.
#include <fmt/format.h>

#include <cmath>
#include <pitcut/inspect.hpp>
#include <string>
#include <utility>

#include "command.hpp"

namespace pitcut::cli {
namespace {

constexpr std::string_view inspect_examples = R"(Examples:
  The columns, grid and air of an export:
    pitcut inspect model.csv

  Its tonnes, values and arcs too, and the wall that the slope pattern gives:
    pitcut inspect model.csv --density 2.7 --value profit --slope 42 --radius 60 --penalty 1)";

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
  for (const Inspection::Wall& wall : found.walls) {
    say("Slope", "{:.1f} degrees asked{}, {:.1f} achieved with {} benches", wall.asked,
        wall.slope.bearings().size() > 1 ? " on average (" + wall.slope.text() + ")" : "",
        wall.achieved, found.benches);
  }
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
