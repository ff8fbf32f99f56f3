#pragma once

#include <pitcut/context.hpp>
#include <pitcut/grid.hpp>
#include <pitcut/pit_set.hpp>

namespace pitcut::audit {

/// Warns if a pit touches the model's side or floor, where no rock beyond holds it back. Reads only
/// the cells there. An axis that is one block long, as in a section, has no edge.
void warn_of_edges(const Grid& grid, const PitSet& pits, const Context& context);

}  // namespace pitcut::audit
