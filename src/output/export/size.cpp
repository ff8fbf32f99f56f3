#include "output/export/problem_writers.hpp"

namespace pitcut::output {
namespace {

/// The mean number of digits of the whole numbers below `count`.
double mean_digits(std::uint64_t count) {
  double digits = 1;
  for (std::uint64_t power = 10; power < count; power *= 10) {
    digits += static_cast<double>(count - power) / static_cast<double>(count);
  }
  return digits;
}

}  // namespace

double export_bytes(ProblemFormat format, std::uint64_t nodes, ArcCounts arcs,
                    std::uint64_t side_terms) {
  const double node = mean_digits(nodes);
  const double strong = mean_digits(arcs.strong);
  const double weak = mean_digits(arcs.weak);
  constexpr double money = 8;  // the digits of a typical amount
  // The constants count the other characters of the lines that each node or arc gets.
  const auto total = [&](double of_node, double of_strong_arc, double of_weak_arc) {
    return of_node * nodes + of_strong_arc * arcs.strong + of_weak_arc * arcs.weak +
           (7 + node + money) * side_terms;
  };
  switch (format) {
    case ProblemFormat::lp:
      return total(14 + 2 * node + money, 15 + 2 * node + strong, 33 + 2 * node + 4 * weak + money);
    case ProblemFormat::mps:
      return total(29 + 2 * node + money, 20 + 2 * node + 3 * strong,
                   55 + 2 * node + 6 * weak + money);
    case ProblemFormat::dimacs:
      break;
  }
  return total(5 + 2 * node + money, 6 + 2 * node + money, 5 + 2 * node + money);
}

}  // namespace pitcut::output
