#pragma once

#include <pitcut/verify.hpp>
#include <span>

namespace pitcut::cli {

/// A table of the verdicts, and then examples of each breach.
void print_verdicts(std::span<const Verdict> pits, const LoadedStudy& loaded);

}  // namespace pitcut::cli
