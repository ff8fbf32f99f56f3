// Checks finished pits by the audits alone, which know nothing of squares' nodes or credits.

#include <pitcut/width_audit.hpp>

#include "audit/refute.hpp"
#include "audit/walls.hpp"
#include "pits/width/wide_pits.hpp"

namespace pitcut::pits {

void check_wide_pits(const Mine& mine, const std::vector<PitNumber>& pit_of_cell,
                     const SolveOptions& options, const Context& context) {
  const std::size_t count = options.factors.size();
  audit::check_reported_walls(mine, pit_of_cell, count);
  const auto audits = audit_widths(mine.blocks, pit_of_cell, count, options.min_width, context);
  for (std::size_t pit = 0; pit < count; ++pit) {
    if (audits[pit].narrow_blocks == 0) continue;
    audit::refute("{} blocks of pit {} lack the width", audits[pit].narrow_blocks, pit + 1);
  }
}

}  // namespace pitcut::pits
