// The table of options, heading by heading. An option that names no tasks has its group's.
#pragma once

#include <pitcut/options.hpp>
#include <string_view>
#include <vector>

/// The `field` that option_kinds.hpp asks for.
// NOLINTBEGIN(bugprone-macro-parentheses): a member's name cannot stand in parentheses
#define PITCUT_FIELD(member) \
  [](auto& study) -> auto& { return study.member; }
// NOLINTEND(bugprone-macro-parentheses)

namespace pitcut::study {

struct OptionGroup {
  std::string_view heading;
  Tasks tasks;
  std::vector<Option> options;
};

inline constexpr Tasks tasks_with_a_mine{Task::solve,          Task::inspect, Task::verify,
                                         Task::export_problem, Task::sweep,   Task::load,
                                         Task::sensitivity};
inline constexpr Tasks tasks_with_a_plan{Task::solve, Task::sweep, Task::sensitivity};

inline std::string_view without_topography(const Study& study, Task /*task*/) {
  return study.read.topography.empty() ? "there is no --topography" : "";
}

[[nodiscard]] OptionGroup table_options();
[[nodiscard]] OptionGroup grid_options();
[[nodiscard]] OptionGroup value_options();
[[nodiscard]] OptionGroup slope_options();
[[nodiscard]] OptionGroup space_options();
[[nodiscard]] OptionGroup solver_options();
[[nodiscard]] OptionGroup pushback_options();
[[nodiscard]] OptionGroup schedule_options();
[[nodiscard]] OptionGroup output_options();
[[nodiscard]] OptionGroup engine_options();

}  // namespace pitcut::study
