#include "tasks/mining_settings.hpp"

#include <algorithm>
#include <pitcut/options.hpp>

#include "support/reject.hpp"

namespace pitcut::tasks {
namespace {

bool has_mining_tables(const Study& study) {
  const ValueSettings& values = study.values;
  const LimitSettings& limits = study.limits;
  const std::string columns = values.rock_column + study.slopes.zone_column +
                              study.penalty.zone_column + limits.must_mine + limits.must_leave +
                              limits.already_mined;
  return !columns.empty() || !values.metals.empty() || limits.lease || !limits.exclusions.empty();
}

}  // namespace

void refuse_mining_settings(const Study& study, std::string_view kind,
                            std::span<const std::string_view> also_taken) {
  const std::string file = study.model.string();
  for (const Option& option : option_table()) {
    if (option.tasks.contains(Task::solve_dimacs) || !option.is_set_in(study) ||
        std::ranges::count(also_taken, option.name) > 0) {
      continue;
    }
    reject("{} is {}, to which {} does not apply", file, kind, Message::setting(option.name));
  }
  if (has_mining_tables(study)) {
    reject("{} is {}, to which the study's economics, zones and limits do not apply", file, kind);
  }
}

}  // namespace pitcut::tasks
