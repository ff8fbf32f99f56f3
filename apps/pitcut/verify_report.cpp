#include "verify_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <pitcut/text.hpp>

#include "number_table.hpp"

namespace pitcut::cli {
namespace {

std::string shown(std::optional<double> figure, int places) {
  return figure ? with_thousands(*figure, places) : "-";
}

void print_table(std::span<const Verdict> pits) {
  const auto print_row = [](const auto&... cells) {
    fmt::print("{:>4} {:>7} {:>10} {:>17} {:>15} {:>17} {:>9} {:>8}  {}\n", cells...);
  };
  print_row("pit", "factor", "blocks", "objective", "penalty", "optimum", "gap %", "floor",
            "verdict");
  int number = 0;
  for (const Verdict& verdict : pits) {
    const std::optional<double> floor =
        verdict.width ? verdict.width->narrowest_floor : std::nullopt;
    print_row(
        ++number, verdict.pit.factor.text(), verdict.pit.blocks, shown(verdict.pit.objective, 2),
        shown(verdict.pit.penalty, 2), shown(verdict.optimum, 2),
        fmt::format("{:.3g}", verdict.gap_percent()), floor ? fmt::format("{:g}", *floor) : "-",
        verdict.failures.empty() ? "passes"
                                 : fmt::format("FAILS: {}", fmt::join(verdict.failures, ", ")));
  }
}

void print_breaches(int pit, std::string_view what, const Breaches& breaches,
                    const LoadedStudy& loaded) {
  if (breaches.blocks == 0) return;
  fmt::print("\nPit {}, {}: {}\n", pit, what, breaches.blocks);
  for (const auto& example : breaches.examples)
    fmt::print("  {}\n", printable(describe(example, loaded)));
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

}  // namespace

void print_verdicts(std::span<const Verdict> pits, const LoadedStudy& loaded) {
  print_table(pits);
  int number = 0;
  for (const Verdict& verdict : pits) {
    ++number;
    print_breaches(number, "unmined blocks that its slopes need", verdict.slopes, loaded);
    print_breaches(number, "blocks against the pit limits", verdict.limits, loaded);
    print_breaches(number, "blocks of the pit before that it leaves", verdict.nesting, loaded);
    if (verdict.width) print_narrow_benches(number, *verdict.width);
  }
}

}  // namespace pitcut::cli
