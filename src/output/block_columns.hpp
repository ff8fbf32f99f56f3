#pragma once

#include <pitcut/results.hpp>
#include <vector>

#include "output/blocks_csv.hpp"

namespace pitcut::output {

/// What a solve adds to blocks.csv besides `pit`. They refer to the arguments.
[[nodiscard]] std::vector<BlockColumn> block_columns(const Study& study, const LoadedStudy& loaded,
                                                     const Results& results);

}  // namespace pitcut::output
