#include "pushbacks/pushbacks.hpp"

#include <algorithm>
#include <cstdint>

#include "schedule/schedule.hpp"
#include "support/reject.hpp"

namespace pitcut::pushbacks {
namespace {

void sort_by_worth(std::vector<Split>& splits) {
  std::stable_sort(splits.begin(), splits.end(),
                   [](const Split& a, const Split& b) { return a.worth > b.worth; });
}

/// A few final pits, picked by quick splits of a coarse choice of them.
std::vector<PitNumber> promising_finals(const Splitter& splitter, const Boundaries& finals,
                                        std::size_t count, std::size_t wanted) {
  constexpr std::size_t coarse = 32;
  const Boundaries fewer = finals.thinned(coarse);
  std::vector<Split> splits;
  for (const PitNumber last : fewer.pits()) {
    splits.push_back(splitter.quick(splitter.boundaries(last).thinned(coarse + count), count));
  }
  sort_by_worth(splits);
  std::vector<PitNumber> pits;
  for (const Split& split : std::span(splits).first(std::min(wanted, splits.size()))) {
    pits.push_back(split.ends.back());
  }
  return pits;
}

/// The best final pit for the split's other pushbacks as they are.
PitNumber best_last_end(const Splitter& splitter, const Boundaries& finals, Split best) {
  std::vector<PitNumber> ends = best.ends;
  const Place from = ends.size() == 1 ? 0 : finals.place_of(ends[ends.size() - 2]);
  for (Place to = from + 1; to <= finals.last(); ++to) {
    if (!finals.is_enough(from, to)) continue;
    ends.back() = finals.pit(to);
    if (Split trial = splitter.judged(ends); is_gain(trial.worth, best.worth)) {
      best = std::move(trial);
    }
  }
  return best.ends.back();
}

/// The first pit with the size of `pit`.
PitNumber first_alike(std::span<const double> sizes, PitNumber pit) {
  while (pit > 1 && sizes[pit - 2] == sizes[pit - 1]) --pit;
  return pit;
}

}  // namespace

void require_valid(const PlanOptions& options, const BlockModel& blocks, std::size_t pit_count) {
  schedule::require_valid_schedule(options, blocks);
  const auto& named = options.pushbacks;
  if (options.pushback_count && !named.empty()) {
    reject("give `pushbacks` or `pushback_count`, not both");
  }
  const std::int64_t count =
      options.pushback_count.value_or(std::max(1, static_cast<int>(named.size())));
  if (count < 1 || count > std::int64_t{max_pushbacks}) {
    reject("there can be 1 to {} pushbacks, not {}", max_pushbacks, count);
  }
  if (options.best_final_pit && options.final_pit) {
    reject("`final_pit` cannot be both a number and the best");
  }
  if (options.best_final_pit && !options.discount_rate) {
    reject("`final_pit=best` chooses by NPV, and so needs `discount_rate` and a capacity");
  }
  if (!(options.pushback_width.value_or(1) > 0)) {
    reject("`pushback_width` must be positive, not {}", *options.pushback_width);
  }
  if (!(options.min_pushback_tonnes.value_or(0) >= 0)) {
    reject("a pushback's minimum tonnage cannot be {}", *options.min_pushback_tonnes);
  }
  if (std::adjacent_find(named.begin(), named.end(), std::greater_equal()) != named.end()) {
    reject("the pit numbers of `pushbacks` must rise");
  }
  const auto require_pit = [&](PitNumber pit) {
    if (pit >= 1 && pit <= pit_count) return;
    reject("there is no pit {}: the pits are numbered from 1 to {}", pit, pit_count);
  };
  for (const PitNumber pit : named) require_pit(pit);
  require_pit(options.final_pit.value_or(1));
  if (options.final_pit && !named.empty() && named.back() > *options.final_pit) {
    reject("a pushback ends at pit {}, beyond the final pit {}", named.back(), *options.final_pit);
  }
}

PitNumber final_pit(std::span<const Pit> pits, const PlanOptions& options) {
  if (options.final_pit) return *options.final_pit;
  if (!options.pushbacks.empty()) return options.pushbacks.back();
  const auto up_to_one = std::count_if(pits.begin(), pits.end(),
                                       [](const Pit& pit) { return pit.factor.value() <= 1; });
  return static_cast<PitNumber>(std::max<std::ptrdiff_t>(1, up_to_one));
}

Split split_of(const Splitter& splitter, PitNumber last, const PlanOptions& options) {
  if (options.pushback_count.value_or(1) > 1) {
    return splitter.best(splitter.boundaries(last), *options.pushback_count);
  }
  const auto& named = options.pushbacks;
  std::vector<PitNumber> ends(named.begin(), std::lower_bound(named.begin(), named.end(), last));
  ends.push_back(last);
  return splitter.judged(std::move(ends));
}

std::vector<Split> best_final_splits(const Splitter& splitter, PitNumber largest,
                                     const PlanOptions& options, double most_work) {
  constexpr std::size_t most_finals = 128;
  if (largest == 0 || splitter.sizes()[largest - 1] == 0) return {};
  const Boundaries finals = splitter.boundaries(first_alike(splitter.sizes(), largest));
  const std::size_t count = options.pushback_count.value_or(1);
  std::vector<Split> splits;
  const auto add = [&](PitNumber last) {
    const auto ends_there = [&](const Split& split) { return split.ends.back() == last; };
    if (std::any_of(splits.begin(), splits.end(), ends_there)) return false;
    splits.push_back(split_of(splitter, last, options));
    sort_by_worth(splits);
    return true;
  };
  // Where the places are few, a smaller pit has more splits than the largest.
  const double work = splitter.work_of_all(finals.last(), std::min(count, finals.last() / 2 + 1));
  if (count == 1 || (finals.last() <= most_finals && work <= most_work)) {
    for (const PitNumber last : finals.pits()) splits.push_back(split_of(splitter, last, options));
    sort_by_worth(splits);
    return splits;
  }
  const std::size_t wanted = most_work >= Splitter::cheap_work ? 4 : 1;
  for (const PitNumber last : promising_finals(splitter, finals, count, wanted)) add(last);
  for (std::size_t round = 0; round < wanted; ++round) {
    if (!add(best_last_end(splitter, finals, splits.front()))) break;
  }
  return splits;
}

}  // namespace pitcut::pushbacks
