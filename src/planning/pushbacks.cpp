#include "planning/pushbacks.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "planning/schedule.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::planning {
namespace {

/// The places where a pushback can end: pit 0, each larger pit, and the final pit.
class Boundaries {
 public:
  Boundaries(std::span<const Pit> pits, PitNumber last, double least) : least_(least) {
    for (PitNumber pit = 1; pit <= last; ++pit) {
      const double size = size_of(pits[pit - 1]);
      if (pit < last && (size == sizes_.back() || size == size_of(pits[last - 1]))) continue;
      pits_.push_back(pit);
      sizes_.push_back(size);
    }
  }

  /// The split into `count` parts with the least sum of squared sizes, or the split into as many as
  /// the minimum allows. Positions in the list of places.
  [[nodiscard]] std::vector<std::size_t> most_even(int count, const Context& context) const {
    constexpr double none = std::numeric_limits<double>::infinity();
    const std::size_t places = pits_.size();
    std::vector<double> cost(places, none);  // of the best split that ends at each place
    cost[0] = 0;
    std::vector<std::vector<std::size_t>> starts;
    while (std::ssize(starts) < count) {
      std::vector<double> next(places, none);
      std::vector<std::size_t> start(places);
      for (std::size_t to = 1; to < places; ++to) {
        throw_if_stopped(context);
        for (std::size_t from = to; from-- > 0;) {
          const double square = (sizes_[to] - sizes_[from]) * (sizes_[to] - sizes_[from]);
          if (square >= next[to]) break;
          if (!is_enough(from, to) || cost[from] + square >= next[to]) continue;
          next[to] = cost[from] + square;
          start[to] = from;
        }
      }
      if (next.back() == none) break;
      cost = std::move(next);
      starts.push_back(std::move(start));
    }
    std::vector<std::size_t> ends(std::max<std::size_t>(1, starts.size()), places - 1);
    for (std::size_t part = ends.size() - 1; part > 0; --part) {
      ends[part - 1] = starts[part][ends[part]];
    }
    return ends;
  }

  void raise_npv(std::vector<std::size_t>& ends, const NpvOf& npv_of,
                 const Context& context) const {
    double best = npv_of(pits_at(ends));
    for (bool raised = true; std::exchange(raised, false);) {
      for (std::size_t part = 0; part + 1 < ends.size(); ++part) {
        const std::size_t from = part == 0 ? 0 : ends[part - 1];
        std::vector<std::size_t> trial = ends;
        for (trial[part] = from + 1; trial[part] < ends[part + 1]; ++trial[part]) {
          throw_if_stopped(context);
          if (!is_enough(from, trial[part]) || !is_enough(trial[part], ends[part + 1])) continue;
          const double npv = npv_of(pits_at(trial));
          // Rounding noise is no reason to give up an even split.
          if (npv <= best + 1e-9 * std::abs(best)) continue;
          best = npv;
          ends = trial;
          raised = true;
        }
      }
    }
  }

  [[nodiscard]] std::vector<PitNumber> pits_at(std::span<const std::size_t> places) const {
    std::vector<PitNumber> pits;
    for (const std::size_t place : places) pits.push_back(pits_[place]);
    return pits;
  }

 private:
  [[nodiscard]] bool is_enough(std::size_t from, std::size_t to) const {
    return sizes_[to] - sizes_[from] >= least_;
  }

  double least_;
  std::vector<PitNumber> pits_{0};
  std::vector<double> sizes_{0};
};

void warn_of_small_pushbacks(std::span<const Pit> pits, std::span<const PitNumber> ends,
                             double least, const Context& context) {
  double before = 0;
  for (std::size_t index = 0; index < ends.size(); ++index) {
    const double size = size_of(pits[ends[index] - 1]);
    if (size - before < least) {
      log_warning(context, fmt::format("pushback {} holds {:.0f}, under the minimum of {:.0f}",
                                       index + 1, size - before, least));
    }
    before = size;
  }
}

}  // namespace

void require_valid(const PlanOptions& options, const BlockModel& blocks, std::size_t pit_count) {
  require_valid_schedule(options, blocks);
  const auto& named = options.pushbacks;
  if (options.pushback_count && !named.empty()) {
    reject("give `pushbacks` or `pushback_count`, not both");
  }
  const long count = options.pushback_count.value_or(std::max(1L, std::ssize(named)));
  if (count < 1 || count > static_cast<long>(max_pushbacks)) {
    reject("there can be 1 to {} pushbacks, not {}", max_pushbacks, count);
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
  return static_cast<PitNumber>(std::max(1L, up_to_one));
}

std::vector<PitNumber> choose_pushbacks(std::span<const Pit> pits, const PlanOptions& options,
                                        const NpvOf& npv_of, const Context& context) {
  const PitNumber last = final_pit(pits, options);
  const double least = options.min_pushback_tonnes.value_or(0);
  std::vector<PitNumber> ends = options.pushbacks;
  if (options.pushback_count) {
    const Boundaries boundaries(pits, last, least);
    auto places = boundaries.most_even(*options.pushback_count, context);
    if (npv_of) boundaries.raise_npv(places, npv_of, context);
    ends = boundaries.pits_at(places);
    if (std::ssize(ends) < *options.pushback_count) {
      log_warning(context, fmt::format("the pits allow only {} of the {} pushbacks asked for; add "
                                       "factors, use `max_step`, or lower `min_pushback_tonnes`",
                                       ends.size(), *options.pushback_count));
    }
  }
  if (ends.empty() || ends.back() != last) ends.push_back(last);
  warn_of_small_pushbacks(pits, ends, least, context);
  return ends;
}

}  // namespace pitcut::planning
