// Judges pits that were made elsewhere, as `pitcut verify` does.
#pragma once

#include <pitcut/api.h>

#include <filesystem>
#include <optional>
#include <pitcut/breaches.hpp>
#include <pitcut/context.hpp>
#include <pitcut/error.hpp>
#include <pitcut/nested_pits.hpp>
#include <pitcut/study.hpp>
#include <pitcut/width_audit.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pitcut {

struct PITCUT_API Verdict {
  Pit pit{};
  /// The best objective at the pit's factor, with no width asked of it.
  double optimum = 0;
  Breaches slopes{};
  Breaches limits{};
  /// Against the pit before.
  Breaches nesting{};
  /// Absent for a model without positions. Only the last pit and narrow ones list their benches.
  std::optional<WidthAudit> width{};
  /// Some of "slopes", "limits", "nesting", "width" and "gap"; empty if the pit passes.
  std::vector<std::string_view> failures{};
  /// Of the solve that found the optimum.
  bool certified = false;
  RunRecord ran{};

  [[nodiscard]] double gap() const { return optimum - pit.objective; }
  /// Of the optimum's size, or of the objective's where the optimum is 0.
  [[nodiscard]] double gap_percent() const;
};

// Both give a verdict for each of the study's factors. `max_gap` is how far short of the optimum a
// pit may fall, in percent: by default 0, or any with a minimum width, under which the optimum is
// only a bound. They throw `InputError`, `TooLarge` and `Stopped`.

/// A number that air carries is ignored.
[[nodiscard]] PITCUT_API std::vector<Verdict> verify_pits(const Study& study,
                                                          const LoadedStudy& loaded,
                                                          std::span<const PitNumber> pit_of_cell,
                                                          std::optional<double> max_gap = {},
                                                          const Context& context = {});

/// One file numbers all the pits, or each of several holds one. A file is a table with a column
/// `pit`, or a `.sol` list of ids.
[[nodiscard]] PITCUT_API std::vector<Verdict> verify_files(
    const Study& study, const LoadedStudy& loaded, std::span<const std::filesystem::path> files,
    std::optional<double> max_gap = {}, const Context& context = {});

[[nodiscard]] PITCUT_API bool all_pass(std::span<const Verdict> verdicts);

/// Names the blocks by their ids and lines where the model came from a file.
[[nodiscard]] PITCUT_API std::string describe(const Breaches::Example& example,
                                              const LoadedStudy& loaded);

/// What `pitcut verify --json` prints.
[[nodiscard]] PITCUT_API std::string verdicts_json(std::span<const Verdict> verdicts,
                                                   const LoadedStudy& loaded);

}  // namespace pitcut
