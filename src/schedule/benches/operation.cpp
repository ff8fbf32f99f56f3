#include "schedule/benches/operation.hpp"

#include <pitcut/schedule_problem.hpp>

#include "schedule/valid_options.hpp"
#include "support/reject.hpp"

namespace pitcut::schedule {

Operation::Operation(const BlockModel& blocks, const Valuer& valuer,
                     const PlanOptions& plan_options)
    : options(plan_options),
      capacities(options, valuer.processes()),
      blends(blend_limits(options, valuer)),
      first_years(valuer.eras()) {
  require_valid_project(options, valuer);
  if (!options.discount_rate || capacities.count() == 0) {
    reject("a schedule needs `discount_rate` and a capacity");
  }
  if (valuer.destination_count() > max_destinations) {
    reject("a schedule can have {} destinations, not {}", max_destinations,
           valuer.destination_count());
  }
  const std::vector<Destination>& all = blocks.values().destinations();
  for (std::size_t to = 0; to < valuer.destination_count(); ++to) {
    if (all.empty() || !all[to].is_dump()) destinations.push_back(to);
  }
  for (const int year : first_years) valuers.push_back(valuer.in_year(year));
}

}  // namespace pitcut::schedule
