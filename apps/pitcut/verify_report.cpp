#include "verify_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <pitcut/basis.hpp>
#include <pitcut/text.hpp>

#include "number_table.hpp"
#include "os/os.hpp"

namespace pitcut::cli {
namespace {

template <class... Args>
void print_line(fmt::format_string<Args...> format, Args&&... args) {
  os::write(stdout, fmt::format(format, std::forward<Args>(args)...));
}

std::string shown(std::optional<double> figure, int places) {
  return figure ? with_thousands(*figure, places) : "-";
}

std::string floor_of(const std::optional<WidthAudit>& audit) {
  return audit && audit->narrowest_floor ? fmt::format("{:g}", *audit->narrowest_floor) : "-";
}

std::string outcome(std::span<const std::string_view> failures) {
  return failures.empty() ? "passes" : fmt::format("FAILS: {}", fmt::join(failures, ", "));
}

void print_table(std::span<const Verdict> pits) {
  const auto print_row = [](const auto&... cells) {
    print_line("{:>4} {:>7} {:>10} {:>17} {:>15} {:>17} {:>9} {:>8}  {}\n", cells...);
  };
  print_row("pit", "factor", "blocks", "objective", "penalty", "optimum", "gap %", "floor",
            "verdict");
  int number = 0;
  for (const Verdict& verdict : pits) {
    print_row(++number, verdict.pit.factor.text(), verdict.pit.blocks,
              shown(verdict.pit.objective, 2), shown(verdict.pit.penalty, 2),
              shown(verdict.optimum, 2), fmt::format("{:.3g}", verdict.gap_percent()),
              floor_of(verdict.width), outcome(verdict.failures));
  }
}

void print_breaches(std::string_view whose, std::string_view what, const Breaches& breaches,
                    const LoadedStudy& loaded) {
  if (breaches.blocks == 0) return;
  print_line("\n{}, {}: {}\n", whose, what, breaches.blocks);
  for (const auto& example : breaches.examples)
    print_line("  {}\n", printable(describe(example, loaded)));
}

void print_narrow_benches(std::string_view whose, const WidthAudit& audit) {
  if (audit.narrow_blocks == 0) return;
  print_line("\n{}, blocks in places too narrow: {}\n", whose, audit.narrow_blocks);
  const auto print_row = [](const auto&... cells) {
    print_line("  {:>5} {:>10} {:>8} {:>14} {:>15}\n", cells...);
  };
  print_row("bench", "blocks", "floor", "narrow blocks", "narrow tonnes");
  for (const BenchWidth& bench : audit.benches) {
    if (bench.narrow_blocks == 0) continue;
    print_row(bench.bench, bench.blocks, fmt::format("{:g}", bench.narrowest_floor.value_or(0)),
              bench.narrow_blocks, shown(bench.narrow_tonnes, 0));
  }
}

/// `misplaced` says what a breach of nesting is.
void print_faults(std::string_view whose, const auto& verdict, std::string_view misplaced,
                  const LoadedStudy& loaded) {
  print_breaches(whose, "unmined blocks that its slopes need", verdict.slopes, loaded);
  print_breaches(whose, "blocks against the pit limits", verdict.limits, loaded);
  print_breaches(whose, misplaced, verdict.nesting, loaded);
  if (verdict.width) print_narrow_benches(whose, *verdict.width);
}

void print_pushbacks(std::size_t pit, std::span<const PushbackVerdict> pushbacks,
                     const LoadedStudy& loaded) {
  const auto print_row = [](const auto&... cells) {
    print_line("{:>9} {:>10} {:>8}  {}\n", cells...);
  };
  print_line("\nThe pushbacks of pit {}; each floor is that of its own strip\n", pit);
  print_row("pushback", "blocks", "floor", "verdict");
  for (std::size_t at = 0; at < pushbacks.size(); ++at) {
    const PushbackVerdict& verdict = pushbacks[at];
    print_row(at + 1, verdict.blocks, floor_of(verdict.width), outcome(verdict.failures));
  }
  for (std::size_t at = 0; at < pushbacks.size(); ++at) {
    print_faults(fmt::format("Pushback {}", at + 1), pushbacks[at],
                 "blocks in a pushback or in the final pit, but not in both", loaded);
  }
}

}  // namespace

void print_verdicts(std::span<const Verdict> pits, const LoadedStudy& loaded) {
  print_table(pits);
  print_line("\n{}\n", basis_of(loaded).text());
  for (std::size_t at = 0; at < pits.size(); ++at) {
    print_faults(fmt::format("Pit {}", at + 1), pits[at], "blocks of the pit before that it leaves",
                 *pits[at].judged);
  }
  for (std::size_t at = 0; at < pits.size(); ++at) {
    if (!pits[at].pushbacks.empty()) print_pushbacks(at + 1, pits[at].pushbacks, *pits[at].judged);
  }
}

}  // namespace pitcut::cli
