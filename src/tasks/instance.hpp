#pragma once

// A study whose model is a MineLib scheduling instance.

#include <pitcut/schedule_problem.hpp>
#include <pitcut/study.hpp>

namespace pitcut::tasks {

[[nodiscard]] bool names_instance(const Study& study);

/// Throws `InputError` on a setting that describes a mine, since the instance states its own.
[[nodiscard]] ScheduleProblem read_instance(const Study& study, const Context& context);

/// The instance without its periods: each block is worth what its best destination gives.
[[nodiscard]] LoadedStudy mine_of(const ScheduleProblem& instance);

}  // namespace pitcut::tasks
