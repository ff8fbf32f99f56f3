#include "pushbacks/splitter.hpp"

#include <algorithm>
#include <utility>

#include "support/runtime.hpp"

namespace pitcut::pushbacks {

Splitter::Splitter(std::span<const schedule::Shell> shells, std::vector<double> sizes,
                   const SplitRules& rules, const Context& context, std::size_t followers)
    : sizes_(std::move(sizes)),
      rules_(rules),
      context_(context),
      first_follower_(shells.size() - followers + 1) {
  if (rules.schedule) sequencer_.emplace(shells);
}

double Splitter::worth_after(schedule::Schedule schedule) const {
  for (std::size_t pit = first_follower_; pit <= sizes_.size(); ++pit) {
    sequencer_->mine(schedule, pit - 1, pit);
  }
  return schedule.net_value();
}

Split Splitter::judged(std::vector<PitNumber> ends) const {
  if (rules_.schedule) {
    schedule::Schedule schedule = *rules_.schedule;
    PitNumber from = 0;
    for (const PitNumber to : ends) sequencer_->mine(schedule, std::exchange(from, to), to);
    return {std::move(ends), worth_after(std::move(schedule))};
  }
  double squares = 0;
  double mined = 0;
  const auto end_at = [&](std::size_t pit) {
    const double size = sizes_[pit - 1] - std::exchange(mined, sizes_[pit - 1]);
    squares += size * size;
  };
  for (const PitNumber pit : ends) end_at(pit);
  for (std::size_t pit = first_follower_; pit <= sizes_.size(); ++pit) end_at(pit);
  return {std::move(ends), -squares};
}

Split Splitter::quick(const Boundaries& boundaries, std::size_t count) const {
  std::vector<Place> even = boundaries.most_even(count, context_);
  return rules_.schedule ? climbed(boundaries, std::move(even)) : judged(boundaries.pits_at(even));
}

Split Splitter::best(const Boundaries& boundaries, std::size_t count) const {
  Split best = quick(boundaries, count);
  count = best.ends.size();
  // One move tries every split in two.
  if (!rules_.schedule || count <= 2) return best;
  if (work_of_all(boundaries.last() - 1, count - 1) <= cheap_work) {
    try_all(boundaries, {*rules_.schedule}, count, best);
  } else if (const auto ends = staged(boundaries.thinned(64 + count), count)) {
    std::vector<Place> places;
    for (const PitNumber pit : *ends) places.push_back(boundaries.place_of(pit));
    Split rival = climbed(boundaries, std::move(places));
    if (is_gain(rival.worth, best.worth)) best = std::move(rival);
  }
  return best;
}

// The openings of each length count too: with many parts they outnumber the whole splits.
double Splitter::work_of_all(std::size_t places, std::size_t count) const {
  double openings = 1;
  for (std::size_t n = 0; n < std::min(count, places); ++n) {
    openings *= static_cast<double>(places + 1 - n) / static_cast<double>(n + 1);
  }
  return openings * static_cast<double>(sequencer_->benches());
}

Split Splitter::climbed(const Boundaries& boundaries, std::vector<Place> ends) const {
  Split best = judged(boundaries.pits_at(ends));
  for (bool raised = true; std::exchange(raised, false);) {
    for (std::size_t part = 0; part + 1 < ends.size(); ++part) {
      const Place from = part == 0 ? 0 : ends[part - 1];
      const Place to = ends[part + 1];
      std::vector<PitNumber> pits = best.ends;
      for (Place place = from + 1; place < to; ++place) {
        throw_if_stopped(context_);
        if (!boundaries.is_enough(from, place) || !boundaries.is_enough(place, to)) continue;
        pits[part] = boundaries.pit(place);
        Split trial = judged(pits);
        if (!is_gain(trial.worth, best.worth)) continue;
        best = std::move(trial);
        ends[part] = place;
        raised = true;
      }
    }
  }
  return best;
}

Splitter::Opening Splitter::extended(const Boundaries& boundaries, Opening opening,
                                     Place to) const {
  sequencer_->mine(opening.schedule, boundaries.pit(opening.end()), boundaries.pit(to));
  opening.ends.push_back(to);
  return opening;
}

void Splitter::try_all(const Boundaries& boundaries, const Opening& opening, std::size_t count,
                       Split& best) const {
  const Place last = boundaries.last();
  const std::size_t to_come = count - opening.ends.size();
  if (to_come == 1) {
    const Opening whole = extended(boundaries, opening, last);
    const double worth = worth_after(whole.schedule);
    if (is_gain(worth, best.worth)) best = {boundaries.pits_at(whole.ends), worth};
    return;
  }
  throw_if_stopped(context_);
  for (Place to = opening.end() + 1; to + to_come - 1 <= last; ++to) {
    if (!boundaries.is_enough(opening.end(), to) || !boundaries.is_enough(to, last)) continue;
    try_all(boundaries, extended(boundaries, opening, to), count, best);
  }
}

// A dynamic programme over the number of pushbacks and the place where they end. It is not exact:
// of two openings that end at one place, the poorer may have left the rest more time or capacity.
// So a few are kept, and each is judged with the rest of the pit mined after it.
std::optional<std::vector<PitNumber>> Splitter::staged(const Boundaries& boundaries,
                                                       std::size_t count) const {
  const Place last = boundaries.last();
  if (last < count) return std::nullopt;
  const std::size_t kept = count <= 16 ? 3 : 1;
  const auto is_better = [](const Opening& a, const Opening& b) { return a.promise > b.promise; };
  std::vector<Opening> openings{{*rules_.schedule}};
  for (std::size_t part = 1; part < count; ++part) {
    std::vector<Opening> longer;
    for (Place to = part; to + count - part <= last && boundaries.is_enough(to, last); ++to) {
      throw_if_stopped(context_);
      std::vector<Opening> rivals;
      for (const Opening& opening : openings) {
        if (opening.end() >= to || !boundaries.is_enough(opening.end(), to)) continue;
        Opening& rival = rivals.emplace_back(extended(boundaries, opening, to));
        rival.promise = worth_after(extended(boundaries, rival, last).schedule);
      }
      std::stable_sort(rivals.begin(), rivals.end(), is_better);
      for (std::size_t n = 0; n < std::min(kept, rivals.size()); ++n) {
        longer.push_back(std::move(rivals[n]));
      }
    }
    openings = std::move(longer);
  }
  if (openings.empty()) return std::nullopt;
  const Opening& best = *std::min_element(openings.begin(), openings.end(), is_better);
  return boundaries.pits_at(extended(boundaries, best, last).ends);
}

}  // namespace pitcut::pushbacks
