#include <algorithm>
#include <pitcut/inspect.hpp>
#include <pitcut/options.hpp>

#include "import/model_source.hpp"
#include "model/wall_angle.hpp"
#include "pits/narrow_scope.hpp"
#include "study/load.hpp"
#include "study/study_context.hpp"
#include "study/values.hpp"
#include "study/warning_log.hpp"
#include "support/stopwatch.hpp"
#include "tasks/inspect_rock.hpp"

namespace pitcut {
namespace {

const char* separator_name(const formats::Layout& layout) {
  if (layout.width == 1) return "none";
  if (layout.separator.is_runs()) return "space";
  const char symbol = layout.separator.symbol();
  return symbol == ',' ? "comma" : symbol == ';' ? "semicolon" : symbol == '|' ? "bar" : "tab";
}

Inspection::Table inspect_table(const ModelSource& source) {
  const formats::Layout& layout = source.layout;
  const auto names_of = [&](const std::optional<formats::AxisColumns>& columns) {
    std::vector<std::string> names;
    if (!columns) return names;
    for (const std::size_t column : *columns) names.push_back(layout.names[column]);
    return names;
  };
  return {.layout = std::string(layout.format),
          .delimiter = separator_name(layout),
          .decimal = layout.notation.mark == ',' ? "comma" : "point",
          .rows = source.rows.count,
          .first_line = source.rows.line(0),
          .columns = layout.names,
          .column_list = layout.listed_names(),
          .xyz = names_of(source.centroid_columns),
          .ijk = names_of(source.index_columns),
          .sides = names_of(source.side_columns)};
}

Inspection::Values inspect_values(const BlockModel& blocks) {
  Inspection::Values values;
  for (Cell cell = 0; cell < blocks.grid().cell_count(); ++cell) {
    const double value = blocks.value(cell, 1);
    values.positive_blocks += value > 0 ? 1 : 0;
    values.positive += std::max(value, 0.0);
    values.total += value;
  }
  return values;
}

void inspect_arcs(const Mine& mine, Inspection& found, const Context& context) {
  if (const auto* cones = std::get_if<SlopeCones>(&mine.slopes)) {
    const model::SlopeSummary summary = model::summarise_slopes(mine.blocks.grid(), *cones);
    found.benches = summary.benches;
    found.is_layered = cones->rule == SlopeRule::layered;
    for (std::size_t zone = 0; zone < summary.walls.size(); ++zone) {
      found.walls.push_back({summary.walls[zone], cones->zones[zone]});
    }
  }
  found.arcs = count_arcs(pits::with_scope_settled(mine, context));
  if (mine.limits.empty()) return;
  const auto count = [&](Limit limit) {
    return static_cast<std::size_t>(std::count(mine.limits.begin(), mine.limits.end(), limit));
  };
  found.limits = {count(Limit::must_mine), count(Limit::must_leave)};
}

}  // namespace

Inspection inspect(const Study& study, const Context& context) {
  const study::WarningLog log(context);
  const Context logged = study::with_threads_of(study, log.context());
  report_idle_options(study, Task::inspect, logged);

  const Stopwatch reading;
  const LoadedStudy loaded =
      study::load_for_inspection(study, read_model({&study, 1}, logged), logged);
  const ModelSource& source = *loaded.source;
  const BlockModel& blocks = loaded.mine.blocks;
  Inspection found{.seconds_reading = reading.seconds()};

  found.table = inspect_table(source);
  if (source.has_positions) found.grid = source.grid;
  found.has_block_size = source.has_block_size;
  found.has_sub_blocks = source.has_sub_blocks();
  found.blocks = blocks.block_count();
  found.filled = std::count(source.fill.begin(), source.fill.end(), 1.0F);
  found.air = blocks.grid().cell_count() - blocks.block_count();
  found.absent_below_ground = source.hollow_cells;
  if (!blocks.tonnes().empty()) found.tonnes = blocks.total_tonnes();
  in_arena(logged, [&] { tasks::inspect_rock(study, loaded, found); });
  if (study::lacks_prices(study.values)) {
    log_note(logged,
             "without a price for each grade, no cost has any effect and no value is given");
  }
  if (study::has_values(study.values, source)) found.values = inspect_values(blocks);
  if (source.has_block_size || !study.slopes.precedence.empty()) {
    in_arena(logged, [&] { inspect_arcs(loaded.mine, found, logged); });
  }
  found.warnings = log.warnings();
  report_progress(context, "done", 1);
  return found;
}

}  // namespace pitcut
