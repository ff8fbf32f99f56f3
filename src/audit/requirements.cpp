#include "audit/requirements.hpp"

#include <numeric>
#include <pitcut/arcs.hpp>

#include "support/memory_budget.hpp"

namespace pitcut::audit {

Requirements::Requirements(const Mine& mine) : first_(mine.blocks.grid().cell_count() + 1) {
  visit_strong_arcs(mine, [&](StrongArc arc) { ++first_[arc.from]; });
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  require_memory(static_cast<double>(first_.back() * sizeof(Cell)), "storing the slope arcs",
                 "fewer `benches` give fewer arcs");
  heads_.resize(first_.back());
  // Each entry starts as the end of its cell's arcs, and counts down to their start.
  visit_strong_arcs(mine, [&](StrongArc arc) { heads_[--first_[arc.from]] = arc.to; });
}

}  // namespace pitcut::audit
