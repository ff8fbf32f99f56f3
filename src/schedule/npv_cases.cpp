#include "schedule/npv_cases.hpp"

#include <algorithm>

namespace pitcut::schedule {

void add_npv_cases(Plan& plan, std::span<const Shell> shells, const Schedule& start) {
  const Sequencer sequencer(shells);
  const std::vector<PitNumber>& ends = plan.outline.pits;
  Schedule by_shell = start;
  Schedule finished_pushbacks = start;
  std::size_t finished_pit = 0;
  for (std::size_t pit = 1; pit <= plan.pits.size(); ++pit) {
    Schedule by_bench = start;
    Schedule by_pushback = finished_pushbacks;
    sequencer.mine(by_shell, pit - 1, pit);
    sequencer.mine(by_bench, 0, pit);
    sequencer.mine(by_pushback, finished_pit, pit);
    plan.pits[pit - 1].npv = {by_shell.npv(), by_bench.npv(), by_pushback.npv()};
    if (std::binary_search(ends.begin(), ends.end(), pit)) {
      finished_pushbacks = by_pushback;
      finished_pit = pit;
    }
  }
}

void follow_wide_pushbacks(Plan& plan, const BlockModel& blocks, const Valuer& valuer,
                           const PitSet& pits, std::span<const Shell> shells, const Schedule& start,
                           const Context& context) {
  std::vector<Schedule> by_pit(pits.pits.size(), start);
  PitSet inside = pits;
  for (std::size_t pushback = 1; pushback <= plan.pushbacks.size(); ++pushback) {
    std::transform(pits.pit_of_cell.begin(), pits.pit_of_cell.end(), plan.pushback_of_cell.begin(),
                   inside.pit_of_cell.begin(),
                   [&](PitNumber pit, PitNumber own) { return own == pushback ? pit : 0; });
    const Sequencer sequencer(tally_shells(blocks, valuer, inside, context));
    for (std::size_t pit = 1; pit <= by_pit.size(); ++pit) sequencer.mine(by_pit[pit - 1], 0, pit);
  }
  const Sequencer sequencer(shells);
  const PitNumber last = plan.pushbacks.back().pit;
  for (std::size_t pit = 1; pit <= by_pit.size(); ++pit) {
    if (pit > last) sequencer.mine(by_pit[pit - 1], last, pit);
    plan.pits[pit - 1].npv.value().pushbacks = by_pit[pit - 1].npv();
  }
}

}  // namespace pitcut::schedule
