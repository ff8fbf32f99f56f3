#include "results/run_json.hpp"

#include <fstream>
#include <nlohmann/json.hpp>
#include <pitcut/options.hpp>
#include <pitcut/version.hpp>
#include <sstream>

namespace pitcut {
namespace {

using Json = nlohmann::ordered_json;

constexpr int format = 1;

Json or_null(const std::optional<double>& number) { return number ? Json(*number) : Json(); }

Json totals(const Pit& pit) {
  return {{"blocks", pit.blocks},
          {"tonnes", or_null(pit.tonnes)},
          {"objective", pit.objective},
          {"value", pit.value},
          {"penalty", pit.penalty}};
}

Json width_figures(const WidthFigures& figures, const Widths& widths) {
  Json json{{"narrowest_floor", or_null(figures.narrowest_floor)}};
  if (widths.width) {
    json["narrow_blocks"] = figures.narrow_blocks;
    json["narrow_tonnes"] = or_null(figures.narrow_tonnes);
  }
  return json;
}

Json npv_cases(const NpvCases& cases) {
  const auto one = [](Npv npv) { return Json{{"value", npv.value}, {"years", npv.years}}; };
  return {
      {"best", one(cases.best)}, {"worst", one(cases.worst)}, {"pushbacks", one(cases.pushbacks)}};
}

Json pit_entry(const Results& results, std::size_t index) {
  const NestedPits& nested = results.nested;
  const Pit& pit = nested.pits[index];
  const std::optional<Widths>& widths = results.widths;
  Json json{{"factor", pit.factor.value()}};
  json.update(totals(pit));
  if (pit.bound) {
    json["bound"] = *pit.bound;
    json["gap"] = *pit.bound - pit.objective;
  }
  if (widths) json.update(width_figures(widths->pits[index], *widths));
  if (results.plan && results.plan->pits[index].npv) {
    json["npv"] = npv_cases(*results.plan->pits[index].npv);
  }
  if (nested.plain) {
    json["plain"] = totals(nested.plain->pits[index]);
    if (widths) json["plain"].update(width_figures(widths->plain[index], *widths));
  }
  if (nested.certified) json["certified"] = true;
  return json;
}

Json final_pit_audit(const Widths& widths, PitNumber pit) {
  Json benches = Json::array();
  for (const BenchWidth& bench : widths.pushbacks.back().benches) {
    benches.push_back({{"bench", bench.bench}, {"blocks", bench.blocks}});
    benches.back().update(width_figures(bench, widths));
  }
  return {{"width", or_null(widths.width)}, {"pit", pit}, {"benches", benches}};
}

Json jump_entries(std::span<const Jump> jumps) {
  Json json = Json::array();
  for (const Jump& jump : jumps) {
    json.push_back({{"pit", jump.pit}, {"tonnes", jump.tonnes}, {"indivisible", jump.indivisible}});
  }
  return json;
}

Json metal_entries(std::span<const Metal> metals) {
  Json json = Json::array();
  for (const Metal& metal : metals) {
    json.push_back(
        {{"name", metal.name}, {"grade_unit", metal.grade_unit}, {"metal_unit", metal.metal_unit}});
  }
  return json;
}

Json run_record(const RunRecord& ran) {
  return {{"engine", name(ran.engine)},
          {"graph", name(ran.graph)},
          {"method", name(ran.method)},
          {"instructions", ran.instructions},
          {"threads", ran.threads},
          {"solves", ran.solves},
          {"independent_parts", ran.independent_parts},
          {"auxiliary_nodes", ran.auxiliary_nodes},
          {"lazy_rounds", ran.lazy_rounds},
          {"lazy_arcs_added", ran.lazy_arcs_added}};
}

Json settings(const Study& study) {
  Json json{{"model", study.model.string()},
            {"study", study.file.empty() ? Json() : Json(study.file.string())}};
  for (const Option& option : option_table()) {
    Json& setting = json[std::string(option.name)];
    std::visit(
        [&]<class Value>(const Value& value) {
          if constexpr (!std::is_same_v<Value, std::monostate>) setting = value;
        },
        option.get(study));
  }
  return json;
}

/// A study file can say more than the options do.
Json text_of(const std::filesystem::path& file) {
  std::error_code missing;
  if (!is_regular_file(file, missing)) return {};
  std::ostringstream text;
  text << std::ifstream(file).rdbuf();
  return text.str();
}

bool has_bounds(const NestedPits& nested) {
  return !nested.pits.empty() && nested.pits.front().bound;
}

}  // namespace

std::string run_json(const Study& study, const LoadedStudy& loaded, const Results& results) {
  const NestedPits& nested = results.nested;
  Json run{{"format", format},
           {"version", version()},
           {"blocks", loaded.mine.blocks.block_count()},
           {"weak_arcs", nested.weak_arcs},
           {"decimals", nested.decimals},
           {"pits", Json::array()}};
  for (std::size_t index = 0; index < nested.pits.size(); ++index) {
    run["pits"].push_back(pit_entry(results, index));
  }
  if (nested.certified) {
    run["certified"] = true;
    run["proved"] = has_bounds(nested) ? Json{"slopes", "nesting", "width", "bound"}
                                       : Json{"slopes", "nesting", "optimality"};
  }
  run["pushbacks"] = results.chosen;
  if (study.analysis.max_step) run["jumps"] = jump_entries(results.jumps);
  if (results.widths) run["width_audit"] = final_pit_audit(*results.widths, results.chosen.back());
  run["metals"] = metal_entries(loaded.metals);
  run["ran"] = run_record(nested.ran);
  run["seconds"] = {{"read", results.seconds.read},
                    {"solve", results.seconds.solve},
                    {"analyse", results.seconds.analyse},
                    {"write", results.seconds.write}};
  run["warnings"] = results.warnings;
  run["files"] = results.files;
  run["settings"] = settings(study);
  run["study_text"] = text_of(study.file);
  // A file's name need not be valid UTF-8.
  return run.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string_view results::assurance(const NestedPits& nested) {
  if (!has_bounds(nested)) {
    return nested.certified ? "Certified: a flow, checked apart from the engine, proves each pit "
                              "optimal."
                            : "Not certified: --certify proves each pit optimal by a flow.";
  }
  return nested.certified
             ? "Certified: slopes, nesting and width hold in each pit, and no pit can exceed its "
               "bound. The best pit of this width may be better by as much as the gap."
             : "Not certified. The best pit of this width may be better by as much as the gap.";
}

std::vector<std::string> results::files_listed_in(const std::filesystem::path& file) {
  std::error_code missing;
  if (!is_regular_file(file, missing)) return {};
  try {
    const auto run = Json::parse(std::ifstream(file));
    if (run.at("format") != format || !run.contains("ran")) return {};
    return run.at("files").get<std::vector<std::string>>();
  } catch (const Json::exception&) {
    return {};
  }
}

}  // namespace pitcut
