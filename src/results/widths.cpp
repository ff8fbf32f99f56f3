#include "results/widths.hpp"

#include "support/stopwatch.hpp"

namespace pitcut::results {

void add_widths(const Study& study, const BlockModel& blocks, Results& results,
                const Context& context) {
  const Stopwatch stopwatch;
  Widths widths{study.analysis.audit_width ? study.analysis.audit_width : study.solve.min_width};
  const auto audit_all = [&](const PitSet& set) {
    return audit_widths(blocks, set.pit_of_cell, set.pits.size(), widths.width, context);
  };
  widths.pits = audit_all(results.nested);
  if (results.nested.plain) widths.plain = audit_all(*results.nested.plain);
  for (const PitNumber pit : results.chosen) {
    widths.pushbacks.push_back(
        audit_width(blocks, results.nested.pit_of_cell, pit, widths.width, context));
  }
  results.widths = std::move(widths);
  results.seconds.analyse += stopwatch.seconds();
}

}  // namespace pitcut::results
