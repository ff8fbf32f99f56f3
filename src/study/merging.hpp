#pragma once

#include <pitcut/analysis.hpp>
#include <pitcut/context.hpp>
#include <span>

#include "study/study_ledger.hpp"

namespace pitcut::study {

/// For a ledger that sends each block whole: says how much that dilutes and loses the model's ore
/// at factor 1, beside sending each part where `selective` would. Silent if no part moves.
void warn_of_merging(const StudyLedger& ledger, const PartValuer& selective,
                     std::span<const Metal> metals, const Context& context);

}  // namespace pitcut::study
