// bench_regions REGIONS MODEL …: the counted work on the critical path, when so many regions share
// the cut of the 15 factors from 0.3 to 1.

#include <pitcut/nested_pits.hpp>
#include <string>

#include "self_timed.hpp"

int main(int argc, char** argv) {
  using namespace pitcut;
  return bench::report([arguments = std::span(argv, argc)] {
    if (arguments.size() < 3) reject("give REGIONS, then MODEL");
    const Mine mine = bench::read_mine(arguments.subspan(2));
    SolveOptions options{.factors = parse_factors("0.3:1:0.05")};
    options.algorithm.testing = {.guess = false, .regions = std::stoi(arguments[1])};
    bench::Measurement result;
    result.add([&] {
      const NestedPits found = solve(mine, options);
      fmt::print("work {}\n", found.ran.critical_work);
      return found.pits.back().objective;
    });
    return result;
  });
}
