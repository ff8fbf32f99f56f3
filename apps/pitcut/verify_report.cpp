#include "verify_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "import/block_names.hpp"
#include "number_table.hpp"

namespace pitcut::cli {
namespace {

using Json = nlohmann::ordered_json;
using audit::Breaches;

std::string describe(const Breaches::Example& example, const LoadedStudy& loaded) {
  std::string block = importer::describe_cell(*loaded.source, example.cell);
  if (!example.needed_by) return block;
  return fmt::format("{} needs {}", importer::describe_cell(*loaded.source, *example.needed_by),
                     block);
}

std::string shown(std::optional<double> figure, int places) {
  return figure ? with_thousands(*figure, places) : "-";
}

void print_table(std::span<const JudgedPit> pits) {
  const auto print_row = [](const auto&... cells) {
    fmt::print("{:>4} {:>7} {:>10} {:>17} {:>15} {:>17} {:>9} {:>8}  {}\n", cells...);
  };
  print_row("pit", "factor", "blocks", "objective", "penalty", "optimum", "gap %", "floor",
            "verdict");
  int number = 0;
  for (const JudgedPit& judged : pits) {
    const std::optional<double> floor = judged.width ? judged.width->narrowest_floor : std::nullopt;
    print_row(++number, judged.pit.factor.text(), judged.pit.blocks, shown(judged.pit.objective, 2),
              shown(judged.pit.penalty, 2), shown(judged.optimum, 2),
              fmt::format("{:.3g}", judged.gap_percent()),
              floor ? fmt::format("{:g}", *floor) : "-",
              judged.failures.empty() ? "passes"
                                      : fmt::format("FAILS: {}", fmt::join(judged.failures, ", ")));
  }
}

void print_breaches(int pit, std::string_view what, const Breaches& breaches,
                    const LoadedStudy& loaded) {
  if (breaches.blocks == 0) return;
  fmt::print("\nPit {}, {}: {}\n", pit, what, breaches.blocks);
  for (const auto& example : breaches.examples) fmt::print("  {}\n", describe(example, loaded));
}

void print_narrow_benches(int pit, const WidthAudit& audit) {
  if (audit.narrow_blocks == 0) return;
  fmt::print("\nPit {}, blocks in places too narrow: {}\n", pit, audit.narrow_blocks);
  const auto print_row = [](const auto&... cells) {
    fmt::print("  {:>5} {:>10} {:>8} {:>14} {:>15}\n", cells...);
  };
  print_row("bench", "blocks", "floor", "narrow blocks", "narrow tonnes");
  for (const BenchWidth& bench : audit.benches) {
    if (bench.narrow_blocks == 0) continue;
    print_row(bench.bench, bench.blocks, fmt::format("{:g}", bench.narrowest_floor.value_or(0)),
              bench.narrow_blocks, shown(bench.narrow_tonnes, 0));
  }
}

Json or_null(std::optional<double> figure) { return figure ? Json(*figure) : Json(); }

Json as_json(const Breaches& breaches, const LoadedStudy& loaded) {
  Json examples = Json::array();
  for (const auto& example : breaches.examples) examples.push_back(describe(example, loaded));
  return {{"blocks", breaches.blocks}, {"examples", examples}};
}

Json as_json(const WidthFigures& figures) {
  return {{"narrowest_floor", or_null(figures.narrowest_floor)},
          {"narrow_blocks", figures.narrow_blocks},
          {"narrow_tonnes", or_null(figures.narrow_tonnes)}};
}

Json width_json(const WidthAudit& audit) {
  Json width = as_json(audit);
  for (const BenchWidth& bench : audit.benches) {
    Json entry = {{"bench", bench.bench}, {"blocks", bench.blocks}};
    entry.update(as_json(bench));
    width["benches"].push_back(entry);
  }
  return width;
}

}  // namespace

double JudgedPit::gap_percent() const {
  return gap() == 0 ? 0 : 100 * gap() / std::abs(optimum != 0 ? optimum : pit.objective);
}

void print_verdicts(std::span<const JudgedPit> pits, const LoadedStudy& loaded) {
  print_table(pits);
  int number = 0;
  for (const JudgedPit& judged : pits) {
    ++number;
    print_breaches(number, "unmined blocks that its slopes need", judged.slopes, loaded);
    print_breaches(number, "blocks against the pit limits", judged.limits, loaded);
    print_breaches(number, "blocks of the pit before that it leaves", judged.nesting, loaded);
    if (judged.width) print_narrow_benches(number, *judged.width);
  }
}

void print_verdicts_as_json(std::span<const JudgedPit> pits, const LoadedStudy& loaded) {
  const auto passes = [](const JudgedPit& judged) { return judged.failures.empty(); };
  Json report = {{"format", 1}, {"passed", std::all_of(pits.begin(), pits.end(), passes)}};
  for (const JudgedPit& judged : pits) {
    report["pits"].push_back({
        {"factor", judged.pit.factor.value()},
        {"blocks", judged.pit.blocks},
        {"tonnes", or_null(judged.pit.tonnes)},
        {"objective", judged.pit.objective},
        {"value", judged.pit.value},
        {"penalty", judged.pit.penalty},
        {"optimum", judged.optimum},
        {"gap", judged.gap()},
        {"failures", judged.failures},
        {"slopes", as_json(judged.slopes, loaded)},
        {"limits", as_json(judged.limits, loaded)},
        {"nesting", as_json(judged.nesting, loaded)},
        {"width", judged.width ? width_json(*judged.width) : Json()},
    });
  }
  fmt::print("{}\n", report.dump(2, ' ', false, Json::error_handler_t::replace));
}

}  // namespace pitcut::cli
