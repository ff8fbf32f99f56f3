#pragma once

#include "model/layered/bench_arcs.hpp"

namespace pitcut::model {

/// Turns the arcs of cells into those of the squares of `size` that start at them. A square takes
/// each offset of each of its cells, and one that would leave the grid goes to the nearest square
/// inside.
void join_into_squares(BenchArcs& arcs, Index3 size, Index3 counts);

}  // namespace pitcut::model
