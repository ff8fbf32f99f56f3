// The maximum flow format of the first DIMACS challenge.
#pragma once

#include <pitcut/api.h>

#include <cstddef>
#include <filesystem>
#include <pitcut/context.hpp>
#include <pitcut/error.hpp>
#include <pitcut/min_cut.hpp>
#include <pitcut/study.hpp>
#include <string>

namespace pitcut {

/// Whether the file is named `.max` or `.dimacs`, or opens with a DIMACS problem line after any
/// comments. It reads little, and nothing from a pipe.
[[nodiscard]] PITCUT_API bool is_dimacs(const std::filesystem::path& file);

struct DimacsRun {
  std::size_t arcs = 0;
  MinCut cut{};
  double seconds_reading = 0;
  double seconds_solving = 0;
};

/// Cuts the network that is the study's model, and writes `cut.csv` and `run.json` where the study
/// has an `out`. A setting that describes a mine throws `InputError`.
[[nodiscard]] PITCUT_API DimacsRun run_dimacs(const Study& study, const Context& context = {});

/// The text of its `run.json`.
[[nodiscard]] PITCUT_API std::string run_json(const Study& study, const DimacsRun& run);

}  // namespace pitcut
