#include "tasks/instance.hpp"

#include <algorithm>
#include <array>
#include <pitcut/options.hpp>
#include <utility>

#include "import/minelib_instance.hpp"
#include "support/reject.hpp"
#include "tasks/mining_settings.hpp"

namespace pitcut::tasks {

bool names_instance(const Study& study) { return importer::is_schedule_instance(study.model); }

ScheduleProblem read_instance(const Study& study, const Context& context) {
  constexpr std::array<std::string_view, 4> also_taken{"precedence", "schedule", "effort", "seed"};
  refuse_mining_settings(study, "a MineLib scheduling instance", also_taken);
  if (study.analysis.schedule == ScheduleKind::pushbacks) {
    reject("a MineLib scheduling instance has no benches to plan; give --schedule blocks or bound");
  }
  if (study.slopes.precedence.empty()) {
    reject("{} needs --precedence, with its .prec file", study.model.string());
  }
  return importer::read_schedule_instance(study.model, study.slopes.precedence, context);
}

LoadedStudy mine_of(const ScheduleProblem& instance) {
  std::vector<double> values(instance.blocks);
  std::vector<Limit> limits;
  for (std::size_t block = 0; block < instance.blocks; ++block) {
    values[block] = std::ranges::max(
        std::span(instance.values).subspan(block * instance.destinations, instance.destinations));
    if (values[block] > forbidding_value) continue;
    values[block] = 0;
    limits.resize(instance.blocks);
    limits[block] = Limit::must_leave;
  }
  const Grid row({static_cast<int>(instance.blocks), 1, 1});
  return {.mine = {.blocks = {row, BlockValues::from_values(std::move(values))},
                   .slopes = Precedence{instance.precedence},
                   .limits = std::move(limits)},
          .has_positions = false};
}

}  // namespace pitcut::tasks
