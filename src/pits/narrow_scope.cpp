#include "pits/narrow_scope.hpp"

#include <fmt/format.h>

#include <pitcut/width_audit.hpp>
#include <utility>

#include "model/checks.hpp"
#include "support/runtime.hpp"
#include "support/zeroed_array.hpp"

namespace pitcut::pits {
namespace {

/// 1 for the blocks that lack `width` in any of the pits.
ZeroedArray<double> where_narrow(double width, const BlockModel& blocks, const PitSet& plain,
                                 const Context& context) {
  ZeroedArray<double> narrow(plain.pit_of_cell.size());
  std::size_t count = 0;
  for (std::size_t at = 0; at < plain.pits.size(); ++at) {
    if (at > 0 && plain.pits[at].blocks == plain.pits[at - 1].blocks) continue;
    const auto pit = static_cast<PitNumber>(at + 1);
    for (const Cell cell :
         audit_width(blocks, plain.pit_of_cell, pit, width, context).narrow_cells) {
      count += static_cast<int>(narrow[cell] == 0);
      narrow[cell] = 1;
    }
  }
  log_note(context, fmt::format("the penalty applies to the {} blocks where a plain pit is "
                                "narrower than {}",
                                count, width));
  return narrow;
}

}  // namespace

Mine with_scope_settled(const Mine& mine, const SolveOptions& options, const Context& context) {
  model::require_consistent(mine);
  if (!mine.window || !mine.window->narrow_scope) return mine;

  const NestedPits plain =
      solve({.blocks = mine.blocks, .slopes = mine.slopes, .limits = mine.limits},
            {.factors = options.factors, .ties = options.ties}, context);
  ZeroedArray<double> multiplier =
      where_narrow(mine.window->narrow_scope->width, mine.blocks, plain, context);
  const SharedArray<double>& given = mine.window->multiplier;
  for (std::size_t cell = 0; cell < given.size(); ++cell) multiplier[cell] *= given[cell];

  Mine settled = mine;
  settled.window->multiplier = std::move(multiplier).share();
  settled.window->narrow_scope.reset();
  return settled;
}

Mine with_scope_settled(const Mine& mine, const Context& context) {
  return with_scope_settled(mine, options_of_scope(mine), context);
}

SolveOptions options_of_scope(const Mine& mine) {
  if (!mine.window || !mine.window->narrow_scope) return {};
  return {.factors = mine.window->narrow_scope->factors, .ties = mine.window->narrow_scope->ties};
}

}  // namespace pitcut::pits
