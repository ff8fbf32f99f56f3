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
  const Valuer valuer = valuer_of(loaded);
  Quantities total = valuer.nothing();
  for (const Pushback& pushback : pushbacks) total += pushback.added;
  Appraisal appraisal = appraise(loaded, total);
  if (study.analysis.discount_rate) {
    appraisal.npv = schedule::scheduled_npv(pushbacks, valuer, study.analysis, context);
  }
  return appraisal;
}

Appraisal appraise_kept(const Study& study, const LoadedStudy& loaded,
                        std::vector<PitNumber> pushback_of_cell, const Context& context) {
  const Valuer valuer = valuer_of(loaded);
  const std::size_t count = std::ranges::max(pushback_of_cell);
  const PitSet kept{std::move(pushback_of_cell), std::vector<Pit>(count)};
  std::vector<Pushback> pushbacks;
  for (schedule::Shell& shell : schedule::tally_shells(loaded.mine.blocks, valuer, kept, context)) {
    Quantities added = schedule::sum_of(shell, valuer);
    pushbacks.push_back({.added = std::move(added), .benches = std::move(shell)});
  }
  return appraise(study, loaded, pushbacks, context);
}

}  // namespace pitcut::tasks
