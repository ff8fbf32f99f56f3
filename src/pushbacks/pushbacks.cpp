#include "pushbacks/pushbacks.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "schedule/valid_options.hpp"
#include "support/reject.hpp"

namespace pitcut::pushbacks {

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

PitNumber nearest_pit(std::span<const Pit> pits, double size) {
  std::size_t nearest = 0;
  for (std::size_t pit = 1; pit < pits.size(); ++pit) {
    if (std::abs(size_of(pits[pit]) - size) <= std::abs(size_of(pits[nearest]) - size))
      nearest = pit;
  }
  return static_cast<PitNumber>(nearest + 1);
}

}  // namespace pitcut::pushbacks
