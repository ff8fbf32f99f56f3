#pragma once

// `run_json` itself is public; see pitcut/results.hpp.

#include <filesystem>
#include <pitcut/results.hpp>
#include <string>
#include <vector>

namespace pitcut::results {

/// One sentence on what is known of the pits: what was proved, and what was not.
[[nodiscard]] std::string_view assurance(const NestedPits& nested);

/// The files that an earlier `run.json` lists. None if it is missing, or is not ours.
[[nodiscard]] std::vector<std::string> files_listed_in(const std::filesystem::path& file);

}  // namespace pitcut::results
