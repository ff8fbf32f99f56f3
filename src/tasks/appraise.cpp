#include "tasks/appraise.hpp"

#include <algorithm>

#include "schedule/shells.hpp"
#include "schedule/yearly_schedule.hpp"

namespace pitcut::tasks {

Appraisal appraise(const LoadedStudy& loaded, const Quantities& sums) {
  if (loaded.mine.blocks.tonnes().empty()) return {.value = sums.value};
  Appraisal appraisal{.tonnes = sums.tonnes(), .ore_tonnes = sums.ore_tonnes, .value = sums.value};
  for (std::size_t index = 0; index < loaded.metals.size(); ++index) {
    appraisal.metal.push_back(sums.grade_tonnes.at(index) *
                              loaded.metals[index].metal_per_tonne_and_grade);
  }
  return appraisal;
}

Appraisal appraise(const Study& study, const LoadedStudy& loaded,
                   std::span<const Pushback> pushbacks, const Context& context) {
  const auto ledger = ledger_of(loaded);
  Quantities total = ledger->nothing();
  for (const Pushback& pushback : pushbacks) total += pushback.added;
  Appraisal appraisal = appraise(loaded, total);
  if (study.analysis.discount_rate &&
      planning::can_be_scheduled(pushbacks, *ledger, study.analysis, context)) {
    appraisal.npv = planning::scheduled_npv(pushbacks, *ledger, study.analysis, context);
  }
  return appraisal;
}

Appraisal appraise_kept(const Study& study, const LoadedStudy& loaded,
                        std::vector<PitNumber> pushback_of_cell, const Context& context) {
  const auto ledger = ledger_of(loaded);
  const std::size_t count = std::ranges::max(pushback_of_cell);
  const PitSet kept{std::move(pushback_of_cell), std::vector<Pit>(count)};
  std::vector<Pushback> pushbacks;
  for (planning::Shell& shell :
       planning::tally_shells(loaded.mine.blocks, *ledger, kept, context)) {
    Quantities added = planning::sum_of(shell, *ledger);
    pushbacks.push_back({.added = std::move(added), .benches = std::move(shell)});
  }
  return appraise(study, loaded, pushbacks, context);
}

}  // namespace pitcut::tasks
