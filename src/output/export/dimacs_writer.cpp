#include "output/export/problem_writers.hpp"

namespace pitcut::output {

void write_dimacs(const CutNetwork& network, formats::AtomicFile& file) {
  const Programme pit = programme_of(network.mine());
  for (const std::string& line : pit.description) file.print("c {}\n", line);
  file.write("c A cell's node is its number plus 1. The pit is the source's side of the cut.\n");
  file.print("c objective = {} - flow * 1e{}\n", network.offset(), -network.decimals());

  std::uint64_t arcs = 0;
  network.visit_arcs([&](SoftArc) { ++arcs; });
  file.print("p max {} {}\nn {} s\nn {} t\n", network.node_count(), arcs, network.source() + 1,
             network.sink() + 1);
  network.visit_arcs(
      [&](SoftArc arc) { file.print("a {} {} {}\n", arc.from + 1, arc.to + 1, arc.cost); });
}

}  // namespace pitcut::output
