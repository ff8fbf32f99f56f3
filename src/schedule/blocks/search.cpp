#include "schedule/blocks/search.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "schedule/blocks/annealer.hpp"
#include "schedule/blocks/effort.hpp"
#include "schedule/blocks/limit_names.hpp"
#include "schedule/blocks/starts.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"

namespace pitcut::schedule {
namespace {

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
  Scales scales(blocks);
  const Starts starts(units, relaxation);
  const std::vector<Node>& classes = relaxation.classes.of;
  const auto mined =
      static_cast<std::size_t>(std::count_if(classes.begin(), classes.end(), [&](Node own) {
        return relaxation.mined_by[own].back() > 0;
      }));
  const Budget budget = budget_of(options.effort);
  const double work = budget.work_for(mined);
  Random random(options.seed);

  // The shares of the work: one trial, and then each rival's stages. Shaking gets up to two thirds,
  // where periods hold no more than a few dozen blocks.
  constexpr double trial_share = 0.04;
  const std::size_t rival_count = budget.rivals_for(mined);
  const double rival_share = (1 - trial_share) / static_cast<double>(rival_count);
  const double blocks_in_period = static_cast<double>(mined) / static_cast<double>(blocks.periods);
  const double shaking_share = rival_share * 2 / (3 + std::pow(blocks_in_period / 40, 2));
  const double annealing_share = 0.75 * (rival_share - shaking_share);
  const double finishing_share = 0.25 * (rival_share - shaking_share);
  const auto work_of = [&](double share) { return static_cast<std::size_t>(share * work); };
  const auto start = [&](Random own) {
    Draft draft = starts.draw(own);
    return std::make_unique<Annealer>(units, scales, std::move(draft), relaxation.prices,
                                      own.next());
  };

  auto trial = start(Random(random.next()));
  trial->quench(work_of(trial_share), {monitor, trial_share});
  scales.focus(units, relaxation, std::exchange(trial, nullptr)->draft());

  std::vector<std::uint64_t> seeds(rival_count);
  for (std::uint64_t& seed : seeds) seed = random.next();
  std::vector<std::unique_ptr<Annealer>> rivals(rival_count);
  for_each_task(rival_count, [&](std::size_t n) {
    rivals[n] = start(Random(seeds[n]));
    rivals[n]->anneal(work_of(annealing_share), {monitor, annealing_share});
    rivals[n]->finish(work_of(finishing_share), {monitor, finishing_share});
    rivals[n]->shake(work_of(shaking_share), false, {monitor, shaking_share});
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
        "fractions does. None was found that meets {}. Loosen that, or try a higher `effort`",
        describe_limit(problem, breach.limit, breach.is_upper));
  }
  return extractions_of(best->draft, units, shortlist);
}

}  // namespace pitcut::schedule
