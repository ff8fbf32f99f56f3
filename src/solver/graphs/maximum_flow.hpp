#pragma once

#include <pitcut/min_cut.hpp>
#include <vector>

namespace pitcut::solver {

/// Turns an optimal pseudoflow, by arc, into a maximum flow: Hochbaum's flow recovery. Excess goes
/// back to the source and deficits on to the sink, and neither crosses the cut.
void recover_maximum_flow(const FlowNetwork& network, std::vector<Weight>& flows);

}  // namespace pitcut::solver
