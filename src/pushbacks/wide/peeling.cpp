#include "pushbacks/wide/peeling.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "support/parallel.hpp"
#include "support/runtime.hpp"

namespace pitcut::pushbacks {
namespace {

bool is_better_plan(const Core& plan, const Core& than) {
  if (plan.pushbacks != than.pushbacks) return plan.pushbacks > than.pushbacks;
  return is_gain(plan.worth, than.worth);
}

/// How many starts each round tries, so that a search passes over a bounded number of cells.
std::size_t trials_per_round(std::size_t cells, std::size_t rounds) {
  constexpr std::size_t cells_in_all = 12'000'000;
  return std::clamp<std::size_t>(cells_in_all / (cells * rounds), 4, 160);
}

}  // namespace

Peeling::Peeling(const FinalPit& final_pit, const WallShaper& shaper, std::vector<double> sizes,
                 const SplitRules& rules, bool weighed, bool keeps_to_ends, const Context& context)
    : final_pit_(final_pit),
      shaper_(shaper),
      sizes_(std::move(sizes)),
      rules_(rules),
      weighed_(weighed),
      keeps_to_ends_(keeps_to_ends),
      context_(context) {}

// The worthiest last pushbacks may leave no room for the rest. Thin ones then show how many fit.
std::shared_ptr<const Core> Peeling::best(std::size_t count) const {
  count = std::min(count, sizes_.size());
  std::shared_ptr<const Core> best = search(count, Aim::worth);
  const auto offer = [&](std::shared_ptr<const Core> plan) {
    if (is_better_plan(*plan, *best)) best = std::move(plan);
  };
  if (best->pushbacks < count) offer(search(count, Aim::room));
  if (best->pushbacks < count) offer(search(best->pushbacks, Aim::worth));
  return best;
}

std::shared_ptr<const Core> Peeling::search(std::size_t count, Aim aim) const {
  const auto promise = [&](const Core& core) {
    return std::pair(core.outlook.ends.size(), aim == Aim::room ? core.size : core.outlook.worth);
  };
  std::shared_ptr<const Core> best =
      appraise({.floors = final_pit_.floors_of(sizes_.size()), .end = sizes_.size()}, count);
  Cores cores{best};
  for (std::size_t round = 1; round < count && !cores.empty(); ++round) {
    const std::vector<Trial> tried = trials(cores, count, aim);
    cores = collect<std::shared_ptr<const Core>>(
        tried.size(), 1,
        [&](std::size_t index, Cores& found) { found = shape(tried[index], count); });
    for (const auto& core : cores) {
      if (is_better_plan(*core, *best)) best = core;
    }
    std::stable_sort(cores.begin(), cores.end(),
                     [&](const auto& a, const auto& b) { return promise(*a) > promise(*b); });
    report_progress(context_, "widening pushbacks",
                    static_cast<double>(round) / static_cast<double>(count));
  }
  return best;
}

// The better a core, the farther its trials may stray from the end that its outlook favours.
std::vector<Peeling::Trial> Peeling::trials(const Cores& cores, std::size_t count, Aim aim) const {
  std::vector<Trial> trials;
  for (std::size_t rank = 0; rank < cores.size(); ++rank) {
    const Core& core = *cores[rank];
    const std::vector<PitNumber>& ends = core.outlook.ends;
    std::size_t favoured = core.end - 1;
    if (aim == Aim::worth && ends.size() > 1) favoured = ends[ends.size() - 2];
    while (aim == Aim::room && favoured > 1 && core.size - sizes_[favoured - 1] < rules_.least) {
      --favoured;
    }
    for (std::size_t end = 1; end < core.end; ++end) {
      const std::size_t distance = std::max(end, favoured) - std::min(end, favoured);
      trials.push_back({cores[rank], end, (rank + 1) * (distance + 1)});
    }
  }
  std::stable_sort(trials.begin(), trials.end(),
                   [](const Trial& a, const Trial& b) { return a.remoteness < b.remoteness; });
  const std::size_t cells = final_pit_.volume() + cores.front()->floors.size();
  trials.resize(std::min(trials.size(), trials_per_round(cells, count - 1)));
  return trials;
}

Peeling::Cores Peeling::shape(const Trial& trial, std::size_t count) const {
  throw_if_stopped(context_);
  const Floors& outer = trial.outer->floors;
  Floors start = final_pit_.floors_of(trial.end);
  std::transform(start.begin(), start.end(), outer.begin(), start.begin(),
                 [](int own, int outside) { return std::max(own, outside); });
  Cores cores;
  const auto offer = [&](Floors floors) {
    if (floors == outer || !final_pit_.keeps_limits(floors)) return;
    auto core = appraise({trial.outer, std::move(floors), trial.end}, count);
    if (core) cores.push_back(std::move(core));
  };
  Floors grown = shaper_.grown(start, outer);
  if (grown != start) offer(shaper_.shrunk(start, outer));
  offer(std::move(grown));
  return cores;
}

std::shared_ptr<const Core> Peeling::appraise(Core core, std::size_t count) const {
  std::vector<schedule::Shell> shells =
      final_pit_.shells(core.floors, core.end, core.outer ? core.outer->floors : core.floors);
  core.strip = std::move(shells.back());
  core.strip_size = size_of(core.strip);
  shells.pop_back();
  for (const Core* inner = &core; inner->outer; inner = inner->outer.get()) {
    shells.push_back(inner->strip);
  }
  std::vector<double> sizes;
  sizes.reserve(shells.size());
  double total = 0;
  for (const schedule::Shell& shell : shells) sizes.push_back(total += size_of(shell));
  core.size = sizes[core.end - 1];
  if (core.outer) {
    const double smaller = std::min(core.size, core.strip_size);
    if (smaller == 0 || smaller < rules_.least) return nullptr;
    core.pushbacks = core.outer->pushbacks + 1;
    core.drift = core.outer->drift + std::abs(core.size - sizes_[core.end - 1]);
  }
  const auto last = static_cast<PitNumber>(core.end);
  const Splitter splitter(shells, std::move(sizes), rules_, context_, core.pushbacks - 1);
  core.worth = splitter.judged({last}).worth;
  core.outlook = splitter.quick(splitter.boundaries(last), count - core.pushbacks + 1);
  if (keeps_to_ends_ && !rules_.schedule) core.worth = core.outlook.worth = -core.drift;
  return std::make_shared<const Core>(std::move(core));
}

double Peeling::size_of(const schedule::Shell& shell) const {
  return std::accumulate(shell.begin(), shell.end(), 0.0, [&](double sum, const Quantities& part) {
    return sum + (weighed_ ? part.tonnes() : static_cast<double>(part.blocks));
  });
}

}  // namespace pitcut::pushbacks
