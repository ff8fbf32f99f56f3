#include "pushbacks/wide/wide_pushbacks.hpp"

#include <algorithm>

#include "model/checks.hpp"
#include "pushbacks/wide/peeling.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::pushbacks {
namespace {

/// The pits that a wall may start from, and the final pit.
std::vector<PitNumber> starting_pits(const Splitter& splitter, const Split& split,
                                     const PlanOptions& options) {
  constexpr std::size_t most_starts = 48;
  if (options.pushback_count.value_or(1) == 1) return split.ends;
  const Boundaries boundaries =
      splitter.boundaries(split.ends.back()).thinned(most_starts + *options.pushback_count);
  std::vector<PitNumber> pits;
  std::set_union(boundaries.pits().begin(), boundaries.pits().end(), split.ends.begin(),
                 split.ends.end(), std::back_inserter(pits));
  return pits;
}

WideSplit widened(const WideProblem& problem, const model::StrongPattern& slopes,
                  const Splitter& splitter, const Split& split, const Context& context) {
  const BlockModel& blocks = problem.mine.blocks;
  const PlanOptions& options = problem.options;
  const std::vector<PitNumber> ends = starting_pits(splitter, split, options);
  std::vector<double> sizes;
  sizes.reserve(ends.size());
  for (const PitNumber pit : ends) sizes.push_back(splitter.sizes()[pit - 1]);
  // A named pushback stands even under the minimum.
  const bool is_named = !options.pushback_count;
  const SplitRules rules{problem.rules.schedule, is_named ? 0 : problem.rules.least};

  const double width = options.pushback_width.value();
  const FinalPit final_pit(problem.mine, slopes, problem.valuer, problem.pits, ends);
  const WallShaper shaper(blocks, slopes, final_pit,
                          {.pit = std::max(width, problem.min_width.value_or(0)), .strip = width});
  const auto first = Peeling(final_pit, shaper, std::move(sizes), rules, !blocks.tonnes().empty(),
                             is_named, context)
                         .best(is_named ? ends.size() : *options.pushback_count);

  WideSplit wide{{.tonnes = {first->size}}, std::vector<PitNumber>(blocks.grid().cell_count())};
  if (rules.schedule) wide.outline.npv = first->worth;
  std::vector<const Core*> cores;
  for (const Core* core = first.get(); core != nullptr; core = core->outer.get()) {
    cores.push_back(core);
    wide.outline.pits.push_back(ends[core->end - 1]);
    if (core->outer) wide.outline.tonnes.push_back(core->strip_size);
  }
  for (; !cores.empty(); cores.pop_back()) {
    final_pit.mark(cores.back()->floors, static_cast<PitNumber>(cores.size()),
                   wide.pushback_of_cell);
  }
  return wide;
}

}  // namespace

WideSplit wide_pushbacks(const WideProblem& problem, const Splitter& splitter,
                         std::span<const Split> splits, const Context& context) {
  model::require_consistent(problem.mine);
  if (!std::holds_alternative<SlopeCones>(problem.mine.slopes)) {
    reject("`pushback_width` needs slopes; give `slope` in place of `precedence`");
  }
  return in_arena(context, [&] {
    const model::StrongPattern slopes = model::strong_pattern(problem.mine);
    WideSplit best = widened(problem, slopes, splitter, splits.front(), context);
    for (const Split& split : splits.subspan(1)) {
      WideSplit rival = widened(problem, slopes, splitter, split, context);
      if (is_gain(rival.outline.npv.value(), best.outline.npv.value())) best = std::move(rival);
    }
    report_progress(context, "widening pushbacks", 1);
    return best;
  });
}

}  // namespace pitcut::pushbacks
