#include <fmt/format.h>

#include <algorithm>
#include <pitcut/verify.hpp>

#include "import/block_names.hpp"
#include "output/json_parts.hpp"
#include "pits/mine_network.hpp"

namespace pitcut {
namespace {

using output::Json;

Json breaches_json(const Breaches& breaches, const LoadedStudy& loaded) {
  Json examples = Json::array();
  for (const auto& example : breaches.examples) examples.push_back(describe(example, loaded));
  return {{"blocks", breaches.blocks}, {"examples", examples}};
}

/// What the verdict on a pit and that on a pushback have in common.
Json faults_json(const auto& verdict, const LoadedStudy& judged) {
  Json width;
  if (verdict.width) width = output::width_json(*verdict.width, true);
  if (verdict.width && !verdict.width->benches.empty())
    width["benches"] = output::benches_json(*verdict.width, true);
  return {{"failures", verdict.failures},
          {"slopes", breaches_json(verdict.slopes, judged)},
          {"limits", breaches_json(verdict.limits, judged)},
          {"nesting", breaches_json(verdict.nesting, judged)},
          {"width", width}};
}

}  // namespace

bool all_pass(std::span<const Verdict> verdicts) {
  const auto passes = [](const auto& verdict) { return verdict.failures.empty(); };
  return std::all_of(verdicts.begin(), verdicts.end(), [&](const Verdict& pit) {
    return passes(pit) && std::all_of(pit.pushbacks.begin(), pit.pushbacks.end(), passes);
  });
}

std::string describe(const Breaches::Example& example, const LoadedStudy& loaded) {
  const auto name_of = [&](Cell cell) {
    return loaded.source ? importer::describe_cell(*loaded.source, cell)
                         : pits::describe_cell(loaded.mine.blocks.grid(), cell);
  };
  if (!example.needed_by) return name_of(example.cell);
  return fmt::format("{} needs {}", name_of(*example.needed_by), name_of(example.cell));
}

std::string verdicts_json(std::span<const Verdict> verdicts, const LoadedStudy& loaded) {
  Json report = {{"format", 1},
                 {"passed", all_pass(verdicts)},
                 {"basis", output::basis_json(basis_of(loaded))}};
  report["basis"].erase("factor");  // only the study can tell its kind
  for (const Verdict& verdict : verdicts) {
    Json& pit = report["pits"].emplace_back(output::pit_json(verdict.pit));
    pit.update({{"optimum", verdict.optimum}, {"gap", verdict.gap()}});
    pit.update(faults_json(verdict, *verdict.judged));
    for (const PushbackVerdict& pushback : verdict.pushbacks) {
      report["pushbacks"]
          .emplace_back(Json{{"blocks", pushback.blocks}})
          .update(faults_json(pushback, *verdict.judged));
    }
  }
  if (!verdicts.empty()) {
    report["certified"] = verdicts.back().certified;
    report["ran"] = output::solver_json(verdicts.back().ran);
  }
  return output::json_text(report);
}

}  // namespace pitcut
