// A setting either takes effect or says that it has none.
#include "study/options/idle_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <pitcut/options.hpp>
#include <string>
#include <vector>

#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

std::string_view noun_for(Task task) {
  switch (task) {
    case Task::solve:
    case Task::solve_dimacs:
      return "a solve";
    case Task::inspect:
      return "an inspection";
    case Task::verify:
      return "a verification";
    case Task::export_problem:
      return "an export";
    case Task::sweep:
      return "a sweep";
    case Task::sensitivity:
      return "a sensitivity";
    case Task::load:
      break;
  }
  return "a loaded mine";
}

// The others number their pits by the factors given.
bool can_find_every_pit(const Study& study, Task task) {
  return task == Task::solve || task == Task::load || task == Task::sensitivity ||
         (task == Task::inspect && !study.penalty.narrower_than);
}

std::string_view cause_in_all(const Option& option, std::span<const Study> variants, Task task) {
  if (option.idle_because == nullptr) return "";
  std::string_view cause;
  for (const Study& variant : variants) {
    cause = option.idle_because(variant, task);
    if (cause.empty()) break;
  }
  return cause;
}

}  // namespace

void report_idle_options(const Study& study, Task task, const Context& context) {
  study::report_idle_in_all(study, {&study, 1}, task, context);
}

void study::report_idle_in_all(const Study& study, std::span<const Study> variants, Task task,
                               const Context& context) {
  if (study.solve.every_pit && !can_find_every_pit(study, task)) {
    reject("only a solve finds every pit, and {} needs its --factors listed", noun_for(task));
  }
  std::vector<std::string_view> for_other_tasks;
  for (const Option& option : option_table()) {
    const bool given = std::count(study.given.begin(), study.given.end(), option.name) > 0;
    if (!given && !option.is_set_in(study)) continue;
    // A switch that is turned off asks for nothing.
    if (option.get(study) == SettingValue(false)) continue;

    const bool taken = option.tasks.contains(task);
    const std::string_view cause = taken ? cause_in_all(option, variants, task) : "";
    if (taken && cause.empty()) continue;
    if (!given && !study.file.empty() && task != Task::solve) {
      for_other_tasks.push_back(option.name);
    } else {
      log_warning(context, compose("{} has no effect on {}{}{}", Message::setting(option.name),
                                   noun_for(task), taken ? ": " : "", Message::marked(cause)));
    }
  }
  if (for_other_tasks.empty()) return;
  log_note(context, compose("these keys of {} have no effect on {}: {}", study.file.string(),
                            noun_for(task), fmt::join(for_other_tasks, ", ")));
}

}  // namespace pitcut
