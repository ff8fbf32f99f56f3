#pragma once

// Anyone's schedule: a MineLib .sol, with "block destination period fraction" on each line, or else
// a table with a column `year`, from 1, and perhaps a column `destination`. Blocks that it leaves
// out, or whose year is 0 or blank, are not mined. Both readers throw `InputError`.

#include <cstdint>
#include <filesystem>
#include <limits>
#include <pitcut/context.hpp>
#include <pitcut/schedule_problem.hpp>
#include <span>
#include <string>
#include <vector>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// The destination of a block for which a table gives none.
inline constexpr std::uint32_t any_destination = std::numeric_limits<std::uint32_t>::max();

/// Each `block` is a cell of the model, and each `destination` a place among `destinations`. A
/// table's rows are matched to the model's as a table of pits is. A block whose rows name several
/// destinations has one extraction for each such row, in the file's order.
[[nodiscard]] std::vector<Extraction> read_schedule_file(const std::filesystem::path& file,
                                                         const ModelSource& source,
                                                         std::span<const std::string> destinations,
                                                         const Context& context);

/// For a problem whose blocks and destinations are known by their numbers, from 0.
[[nodiscard]] std::vector<Extraction> read_schedule_file(const std::filesystem::path& file,
                                                         const ScheduleProblem& problem,
                                                         const Context& context);

}  // namespace pitcut::importer
