// Checks finished pits against the blocks' own arcs and the width audit. Neither knows of squares'
// nodes or credits.

#include <fmt/core.h>

#include <pitcut/error.hpp>
#include <pitcut/width_audit.hpp>

#include "closure/certificate/certificate.hpp"
#include "pits/width/wide_pits.hpp"

namespace pitcut::pits {
namespace {

struct NoWeights final : closure::Weights {
  [[nodiscard]] Weight at(Node /*node*/, closure::Rank /*step*/) const override { return 0; }
};

}  // namespace

void check_wide_pits(const Mine& mine, const MineNetwork& cells,
                     const std::vector<PitNumber>& pit_of_cell, const SolveOptions& options,
                     const Context& context) {
  const NoWeights weights;
  const closure::Problem problem{.network = cells.network,
                                 .weights = weights,
                                 .step_count = static_cast<closure::Rank>(options.factors.size()),
                                 .forced = cells.forced,
                                 .barred = cells.barred};
  // Air has no pit number, and goes with the first cell that requires it. Cones lead upward.
  const Grid& grid = mine.blocks.grid();
  closure::Ranks ranks = closure::initial_ranks({cells.network, weights});
  for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
    const Node node = cells.cell_nodes.node(grid.index(cell));
    if (pit_of_cell[cell] != 0) ranks[node] = pit_of_cell[cell];
    if (ranks[node] == closure::rank::open || mine.blocks.air().empty()) continue;
    cells.network.for_each_hard_out(node, [&](Node head) {
      if (!mine.blocks.is_air(cells.cell_nodes.place(head).cell)) return;
      ranks[head] = std::min(ranks[head], ranks[node]);
    });
  }
  closure::check_closed(problem, ranks);

  const auto audits =
      audit_widths(mine.blocks, pit_of_cell, options.factors.size(), options.min_width, context);
  for (std::size_t pit = 0; pit < audits.size(); ++pit) {
    if (audits[pit].narrow_blocks == 0) continue;
    throw Error(fmt::format("the certificate failed: {} blocks of pit {} lack the width",
                            audits[pit].narrow_blocks, pit + 1));
  }
}

}  // namespace pitcut::pits
