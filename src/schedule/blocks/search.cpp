#include "schedule/blocks/search.hpp"

#include <algorithm>
#include <memory>

#include "schedule/blocks/annealer.hpp"
#include "schedule/blocks/effort.hpp"
#include "schedule/blocks/limit_names.hpp"
#include "schedule/blocks/starts.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"

namespace pitcut::schedule {
namespace {

using Rivals = std::vector<std::unique_ptr<Annealer>>;

std::vector<Extraction> extractions_of(const Draft& draft, const Units& units,
                                       const Shortlist& shortlist) {
  std::vector<Extraction> extractions;
  for (Node block = 0; block < units.blocks.count; ++block) {
    const Period period = draft.periods[units.unit_of[block]];
    if (period == units.blocks.periods) continue;
    extractions.push_back({shortlist.original[block], draft.destinations[block], period});
  }
  return extractions;
}

}  // namespace

std::vector<Extraction> search_schedules(const ScheduleProblem& problem, const Shortlist& shortlist,
                                         const Relaxation& relaxation, const SearchOptions& options,
                                         const Context& context) {
  closure::Monitor monitor(context, "scheduling");
  monitor.advance(0);
  const Candidates& blocks = shortlist.blocks;
  const Units units(blocks);
  const Scales scales(blocks);
  const Starts starts(units, relaxation);
  Budget budget = budget_of(options.effort);
  const double work = std::min(budget.work_per_block * blocks.count, budget.most_work);
  const closure::Progress progress(monitor, 1);

  Random random(options.seed);
  std::vector<std::uint64_t> seeds(budget.rivals);
  for (std::uint64_t& seed : seeds) seed = random.next();
  Rivals rivals(budget.rivals);
  const double share = 1 / static_cast<double>(rivals.size());
  for_each_task(rivals.size(), [&](std::size_t n) {
    Random own(seeds[n]);
    rivals[n] = std::make_unique<Annealer>(units, scales, starts.draw(own), relaxation.prices,
                                           seeds[n] + 1);
    rivals[n]->cool(0, 1, work * share * 0.75, progress.slice(1 / (share * 0.75)));
    rivals[n]->finish(work * share * 0.25, progress.slice(1 / (share * 0.25)));
  });

  const Annealer::Best* best = nullptr;
  for (const auto& rival : rivals) {
    if (!rival->best() || (best != nullptr && rival->best()->objective <= best->objective))
      continue;
    best = &*rival->best();
  }
  if (best == nullptr) {
    const Charges::Breach breach = rivals.front()->breach().value();
    reject(
        "the search found no schedule of whole blocks that keeps every limit, though one of "
        "fractions "
        "does. None was found that meets {}. Loosen that, or try a higher `effort`",
        describe_limit(problem, breach.limit, breach.is_upper));
  }
  return extractions_of(best->draft, units, shortlist);
}

}  // namespace pitcut::schedule
