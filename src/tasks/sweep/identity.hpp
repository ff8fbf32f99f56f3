#pragma once

#include <map>
#include <pitcut/context.hpp>
#include <pitcut/sweep.hpp>
#include <string>

namespace pitcut::sweep {

/// All that a sweep's results depend on: its settings, and checksums of its files. A key is a noun
/// for a message. Neither a key nor a value holds a tab or a line break.
///
/// Left out are where the files lie, the algorithm and the threads, which may change on resuming,
/// and settings at their defaults, so that a later version can add more.
using Identity = std::map<std::string, std::string>;

[[nodiscard]] Identity identify(const ScenarioGrid& scenario_grid, const Context& context);

/// Without the settings that a state of format 1 does not record.
[[nodiscard]] Identity in_format_1(Identity identity);

/// The first difference, such as "--slope was 45 and is now 50". Empty when there is none.
[[nodiscard]] Message difference(const Identity& before, const Identity& now);

}  // namespace pitcut::sweep
