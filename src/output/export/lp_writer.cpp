#include <cmath>

#include "output/export/problem_writers.hpp"

namespace pitcut::output {

void write_lp(const pits::ListedMine& problem, formats::AtomicFile& file, Sense sense) {
  for (const std::string& line : description_of(problem, sense)) file.print("\\ {}\n", line);

  // One term a line, because readers limit a line's length. Zeros keep the columns in cell order.
  file.print("{}\n objective:\n", sense == Sense::maximise ? "Maximize" : "Minimize");
  const auto write_term = [&](double money, char letter, std::uint64_t number) {
    file.print(" {} {} {}{}\n", coefficient(money, sense) < 0 ? '-' : '+', std::abs(money), letter,
               number);
  };
  for (Cell cell = 0; cell < problem.cell_count(); ++cell)
    write_term(problem.value(cell), 'x', cell);
  std::uint64_t weak_arcs = 0;
  problem.visit_weak([&](WeakArc arc) { write_term(-arc.cost, 'y', weak_arcs++); });

  file.write("Subject To\n");
  std::uint64_t row = 0;
  problem.visit_strong(
      [&](StrongArc arc) { file.print(" s{}: x{} - x{} <= 0\n", row++, arc.from, arc.to); });
  // GLPK refuses a programme with no rows.
  if (row + weak_arcs == 0) file.write(" idle: 0 x0 <= 0\n");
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

}  // namespace pitcut::output
