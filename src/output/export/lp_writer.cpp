#include <cmath>

#include "output/export/problem_writers.hpp"

namespace pitcut::output {

void write_lp(const Programme& problem, formats::AtomicFile& file, Sense sense) {
  for (const std::string& line : problem.description) file.print("\\ {}\n", line);
  if (sense == Sense::minimise) file.print("\\ {}\n", negation_notice);

  // One term a line, because readers limit a line's length. Zeros keep the columns in node order.
  file.print("{}\n objective:\n", sense == Sense::maximise ? "Maximize" : "Minimize");
  const auto write_term = [&](double factor, char letter, std::uint64_t number) {
    file.print(" {} {} {}{}\n", factor < 0 ? '-' : '+', std::abs(factor), letter, number);
  };
  for (Node node = 0; node < problem.nodes; ++node)
    write_term(coefficient(problem.value(node), sense), 'x', node);
  std::uint64_t weak_arcs = 0;
  problem.visit_weak(
      [&](WeakArc arc) { write_term(coefficient(-arc.cost, sense), 'y', weak_arcs++); });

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
  row = 0;
  for (const SideRow& side : problem.side_rows) {
    file.print(" r{}:\n", row++);
    for (Node node = side.first; node < side.end; ++node) {
      const double factor = side.coefficient(node);
      if (factor != 0 || node == side.first) write_term(factor, 'x', node);  // no row may be empty
    }
    file.print(" {} {}\n", side.is_upper ? "<=" : ">=", side.limit);
  }

  file.write("Bounds\n");
  for (Node node = 0; node < problem.nodes; ++node) {
    const Limit limit = problem.limit(node);
    file.print(" x{} {} {}\n", node, limit == Limit::none ? "<=" : "=",
               limit == Limit::must_leave ? 0 : 1);
  }
  for (std::uint64_t arc = 0; arc < weak_arcs; ++arc) file.print(" y{} <= 1\n", arc);
  if (problem.is_integer) {
    file.write("General\n");
    for (Node node = 0; node < problem.nodes; ++node) file.print(" x{}\n", node);
  }
  file.write("End\n");
}

}  // namespace pitcut::output
