#pragma once

// MineLib's scheduling instances: a .cpit or a .pcpsp file, with its .prec.

#include <filesystem>
#include <pitcut/context.hpp>
#include <pitcut/schedule_problem.hpp>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// Judged by the name's ending, before any ".gz".
[[nodiscard]] bool is_schedule_instance(const std::filesystem::path& file);

/// Throws `InputError` for files that are cut short or inconsistent, and for general side
/// constraints. Throws `TooLarge` as soon as the header shows that the problem would not fit.
[[nodiscard]] ScheduleProblem read_schedule_instance(const std::filesystem::path& file,
                                                     const std::filesystem::path& precedence,
                                                     const Context& context);

/// A model that has only the ids from 0 to `count` - 1, for reading files that name its blocks.
[[nodiscard]] ModelSource numbered_blocks(std::size_t count, const std::filesystem::path& file);

}  // namespace pitcut::importer
