#include "schedule/blocks/starts.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace pitcut::schedule {
namespace {

constexpr double least_share = 1e-6;

double periods_left_unmined(const std::vector<double>& mined_by) {
  return static_cast<double>(mined_by.size()) -
         std::accumulate(mined_by.begin(), mined_by.end(), 0.0);
}

}  // namespace

Starts::Starts(const Units& units, const Relaxation& relaxation)
    : units_(units), relaxation_(relaxation), tier_of_(units.count) {
  const Candidates& blocks = units.blocks;
  // The mean period, in steps of the least share. Taking the latest of all that a unit requires
  // mends any order that the LP's rounding has spoilt.
  std::vector<std::int64_t> mean_of_class;
  for (const std::vector<double>& mined_by : relaxation.mined_by) {
    mean_of_class.push_back(std::llround(periods_left_unmined(mined_by) / least_share));
  }
  std::vector<std::int64_t> mean_of(units.count);
  std::map<std::int64_t, Tier> by_mean;
  for (Node unit = 0; unit < units.count; ++unit) {
    const Node own = relaxation.classes.of[units.members.of(unit).front()];
    mean_of[unit] = mean_of_class[own];
    for (const Node required : units.required.of(unit)) {
      mean_of[unit] = std::max(mean_of[unit], mean_of[required]);
    }
    Tier& tier = by_mean[mean_of[unit]];
    if (tier.units.empty()) {
      for (const double share : relaxation.mined_by[own]) {
        if (share < least_share) ++tier.begin;
      }
    }
    tier.units.push_back(unit);
    const auto pays = [&](Node block) { return blocks.best_choice(block).value > 0; };
    const auto members = units.members.of(unit);
    if (std::any_of(members.begin(), members.end(), pays)) tier.ore.push_back(unit);
  }
  for (auto& [mean, tier] : by_mean) {
    for (const Node unit : tier.units) tier_of_[unit] = tiers_.size();
    tiers_.push_back(std::move(tier));
  }
  sample_cones();
}

void Starts::sample_cones() {
  cones_.resize(units_.count);
  Random random(0);
  for (const Tier& tier : tiers_) {
    std::vector<Node> pool = tier.units;
    for (std::size_t bit = 0; bit < std::min(pool.size(), Cone().size()); ++bit) {
      std::swap(pool[bit], pool[bit + random.below(pool.size() - bit)]);
      cones_[pool[bit]].set(bit);
    }
    for (const Node unit : tier.units) {
      for (const Node required : units_.required.of(unit)) {
        if (tier_of_[required] == tier_of_[unit]) cones_[unit] |= cones_[required];
      }
    }
  }
}

// A cone holds those of all that its unit requires, so this order keeps the precedence.
std::vector<Node> Starts::in_order(const Tier& tier, Random& random) const {
  const Cone beyond = tier.ore.empty() ? ~Cone() : ~cones_[tier.ore[random.below(tier.ore.size())]];
  std::vector<std::uint64_t> keys;
  for (const Node unit : tier.units) {
    keys.push_back(std::uint64_t{(cones_[unit] & beyond).count()} << 48 |
                   std::uint64_t{cones_[unit].count()} << 32 | unit);
  }
  std::sort(keys.begin(), keys.end());
  return {keys.begin(), keys.end()};
}

Draft Starts::draw(Random& random) const {
  const Candidates& blocks = units_.blocks;
  const auto never = static_cast<Period>(blocks.periods);
  Draft draft{std::vector<Period>(units_.count), std::vector<std::uint8_t>(blocks.count)};
  ByLimit used(blocks.upper.size());
  // Adds the unit to a period's use, and returns whether that passes a capacity.
  const auto overfills = [&](Node unit, Period period) {
    bool is_over = false;
    for (const Node block : units_.members.of(unit)) {
      const std::uint8_t destination =
          blocks.best_choice(block, blocks.discount[period], relaxation_.prices, period)
              .destination;
      draft.destinations[block] = destination;
      for (std::size_t resource = 0; resource < blocks.resources; ++resource) {
        const std::size_t limit = period * blocks.resources + resource;
        used[limit] += blocks.use(block, destination)[resource];
        is_over |= blocks.upper[limit] > 0 && used[limit] > blocks.upper[limit];
      }
    }
    return is_over;
  };
  Period period = 0;
  for (const Tier& tier : tiers_) {
    period = std::max(period, tier.begin);
    for (const Node unit : in_order(tier, random)) {
      while (period < never && overfills(unit, period)) ++period;
      draft.periods[unit] = period;
      if (period < never) continue;
      overfills(unit, never - 1);  // for its destinations
      if (units_.must_mine[unit] != 0) draft.periods[unit] = never - 1;
    }
  }
  return draft;
}

}  // namespace pitcut::schedule
