// What a study says of the ground that its model leaves out: beyond the sides, and in voids.
#pragma once

#include <pitcut/pit_set.hpp>
#include <pitcut/study.hpp>

#include "study/parts.hpp"

namespace pitcut::study {

/// All but the closed columns, which come with the limits.
[[nodiscard]] Sides sides_of(const Study& study, const BlockModel& blocks);

/// For `Mine::voids`.
[[nodiscard]] SharedArray<Void> voids_of(const LimitSettings& settings, const Parts& parts,
                                         const Mine& mine);

/// Says so if the pits reach the model's floor, or a side that the study has said nothing of.
void report_edges(const Study& study, const LoadedStudy& loaded, const PitSet& pits,
                  const Context& context);

}  // namespace pitcut::study
