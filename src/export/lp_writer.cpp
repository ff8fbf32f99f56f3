#include <cmath>

#include "export/problem_writers.hpp"

namespace pitcut::exporter {

void write_lp(const ExportedProblem& problem, formats::AtomicFile& file) {
  for (const std::string& line : problem.description()) file.print("\\ {}\n", line);

  // One term a line, because readers limit a line's length. Zeros keep the columns in cell order.
  file.write("Maximize\n objective:\n");
  for (Cell cell = 0; cell < problem.cell_count(); ++cell) {
    const double value = problem.value(cell);
    file.print(" {} {} x{}\n", value < 0 ? '-' : '+', std::abs(value), cell);
  }
  std::uint64_t weak_arcs = 0;
  problem.visit_weak([&](WeakArc arc) { file.print(" - {} y{}\n", arc.cost, weak_arcs++); });

  file.write("Subject To\n");
  std::uint64_t row = 0;
  problem.visit_strong(
      [&](StrongArc arc) { file.print(" s{}: x{} - x{} <= 0\n", row++, arc.from, arc.to); });
  row = 0;
  problem.visit_weak([&](WeakArc arc) {
    file.print(" w{0}: x{1} - x{2} - y{0} <= 0\n", row++, arc.from, arc.to);
  });

  file.write("Bounds\n");
  for (Cell cell = 0; cell < problem.cell_count(); ++cell) {
    const Limit limit = problem.limit(cell);
    file.print(" x{} {} {}\n", cell, limit == Limit::none ? "<=" : "=",
               limit == Limit::must_leave ? 0 : 1);
  }
  for (std::uint64_t arc = 0; arc < weak_arcs; ++arc) file.print(" y{} <= 1\n", arc);
  file.write("End\n");
}

}  // namespace pitcut::exporter
