#include "pits/width/wide_pits.hpp"

#include "audit/refute.hpp"
#include "audit/walls.hpp"
#include "audit/width_audit.hpp"
#include "pits/width/widening.hpp"
#include "support/runtime.hpp"

namespace pitcut::pits {

std::vector<PitNumber> wide_pits(PitSolve& solve, const std::vector<PitNumber>& guide,
                                 const std::vector<Factor>& factors) {
  const std::size_t count = factors.size();
  std::vector<std::vector<Cell>> rings(count);
  for (Cell cell = 0; cell < guide.size(); ++cell) {
    if (guide[cell] != 0) rings[guide[cell] - 1].push_back(cell);
  }
  Widening widening(solve);
  for (std::size_t pit = 0; pit < count; ++pit) {
    widening.add_pit(factors[pit], rings[pit]);
    report_progress(solve.context, "widening",
                    static_cast<double>(pit + 1) / static_cast<double>(count));
  }
  return widening.pit_of_cell();
}

// It uses the audits alone, which know nothing of squares' nodes or credits.
void check_wide_pits(const Mine& mine, const std::vector<PitNumber>& pit_of_cell,
                     const SolveOptions& options, const Context& context) {
  const std::size_t count = options.factors.size();
  audit::check_reported_walls(mine, pit_of_cell, count);
  const auto audits =
      audit::audit_widths(mine.blocks, pit_of_cell, count, options.min_width, context);
  for (std::size_t pit = 0; pit < count; ++pit) {
    if (audits[pit].narrow_blocks == 0) continue;
    audit::refute("{} blocks of pit {} lack the width", audits[pit].narrow_blocks, pit + 1);
  }
}

}  // namespace pitcut::pits
