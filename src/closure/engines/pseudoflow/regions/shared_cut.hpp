#pragma once

// Several threads on one cut: pseudoflow inside regions, and push-relabel across their borders,
// after Shekhovtsov and Hlaváč's region discharge.
//
// Work goes in rounds. Within one, a region reads only its own data, and the others' mail from the
// round before, so no task waits for another and the work done does not depend on the threads. It
// keeps its own copy of their tags, which can only lag behind, and so are valid labels too.
//
//  - A strong branch whose merger arc crosses a border makes that node its root, and sends its
//    excess as a transfer. It stays behind, parked at its label.
//  - Only the counts summed between rounds can show a gap, so a branch that seems to stand above
//    one is held until then. Gaps then come less often, and labels would run away, so branches
//    above a ceiling are held too. The ceiling rises when nothing else is left to do.
//  - Under smallest ties, a parked branch above a gap is only stranded. Each step ends with a
//  search
//    from the lifted nodes, which lifts the stranded ones that it reaches.
//  - Under largest ties, it is lifted. A step ends only when each parked root still has a residual
//    arc one label down, so that all nodes left can reach a deficit.

#include <optional>
#include <pitcut/algorithm.hpp>

#include "closure/monitor.hpp"
#include "closure/part.hpp"

namespace pitcut::closure {

/// How many regions the problem's largest cut repays, in the current arena.
[[nodiscard]] int regions_for(const Problem& problem, const Algorithm& algorithm);

/// Solves a part of the open layer of a problem with several `regions_for` it, and adds its regions
/// and their work to `record`. Nothing if its labels outgrow a byte.
[[nodiscard]] std::optional<Increments> solve_in_regions(const Problem& problem, const Part& part,
                                                         const Ranks& ranks, int regions,
                                                         const Algorithm& algorithm,
                                                         const Progress& progress,
                                                         RunRecord& record);

}  // namespace pitcut::closure
