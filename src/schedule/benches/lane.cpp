#include "schedule/benches/lane.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "schedule/lp/linear_programme.hpp"

namespace pitcut::schedule {
namespace {

/// By policy: the cost of a year, as a share of the most that it could be.
constexpr std::array<double, Lane::policies> urgencies{0.01, 0.07, 0.15, 0.24,
                                                       0.35, 0.48, 0.65, 0.9};

double best_margin(const OreBin& bin) {
  double best = bin.dump ? 0 : std::numeric_limits<double>::lowest();
  for (std::size_t process = 0; process < bin.margins.size(); ++process) {
    if (bin.feeds(process)) best = std::max(best, bin.margins[process]);
  }
  return best;
}

}  // namespace

Lane::Lane(const BlockModel& blocks, const Operation& operation, const OreBins& bins)
    : blocks_(blocks), operation_(operation), bins_(bins), per_tonne_(bins.bins.size()) {
  const PlanOptions& options = operation.options;
  const double rate = options.discount_rate.value();
  // Close to log(1 + rate). The platforms' logarithms differ in their last bit, and plans must not.
  interest_ = 2 * rate / (2 + rate);
  years_per_tonne_ = options.mining_capacity ? 1 / *options.mining_capacity : 0;
  least_years_ = options.benches_per_year ? 1.0 / *options.benches_per_year : 0;

  double margin = 0;
  for (const OreBin& bin : bins.bins) margin += bin.tonnes > 0 ? std::abs(best_margin(bin)) : 0;
  const double dearest_year = std::max(interest_, 1e-3) * margin + options.fixed_cost;
  for (std::size_t policy = 0; policy < policies && dearest_year > 0; ++policy) {
    add_policy(policy, urgencies[policy] * dearest_year);
  }
}

// One linear programme sends all the bins to the plants as if in one long year, whose length it
// pays for. Its prices tell how much each plant and blend matters, so a small plant that is full
// does not hold up the mine.
void Lane::add_policy(std::size_t policy, double cost_of_year) {
  using Terms = std::vector<LinearProgramme::Term>;
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const Capacities& capacities = operation_.capacities;
  const std::size_t first_blend = capacities.count();
  LinearProgramme programme;
  const int life = programme.add_column(-1, 0, infinity);
  std::vector<Terms> limits(first_blend + operation_.blends.size());
  std::vector<double> blend_units(operation_.blends.size(), std::numeric_limits<double>::min());
  for (const OreBin& bin : bins_.bins) {
    for (std::size_t blend = 0; blend < bin.excesses.size(); ++blend)
      blend_units[blend] += std::abs(bin.excesses[blend]);
  }

  std::vector<std::size_t> bin_of_column{0};
  std::vector<double> margins{0};
  for (std::size_t index = 0; index < bins_.bins.size(); ++index) {
    const OreBin& bin = bins_.bins[index];
    Terms shares;
    for (std::size_t process = 0; process < operation_.processes() && bin.tonnes > 0; ++process) {
      if (!bin.feeds(process)) continue;
      const int column = programme.add_column(bin.margins[process] / cost_of_year, 0, 1);
      shares.push_back({column, 1});
      bin_of_column.push_back(index);
      margins.push_back(bin.margins[process]);
      for (std::size_t limit = 0; limit < first_blend; ++limit) {
        if (!capacities.limits(limit, process)) continue;
        limits[limit].push_back({column, bin.feed_tonnes / capacities.tonnes_a_year(limit)});
      }
      for (std::size_t blend = 0; blend < operation_.blends.size(); ++blend) {
        // Rock that cannot be dumped might not blend at all, which is for the search to find.
        if (operation_.blends[blend].process != process || !bin.dump) continue;
        limits[first_blend + blend].push_back({column, bin.excesses[blend] / blend_units[blend]});
      }
    }
    if (!shares.empty()) programme.add_row(shares, bin.dump ? 0 : 1, 1);
  }
  std::vector<int> rows;
  for (std::size_t limit = 0; limit < limits.size(); ++limit) {
    Terms terms = limits[limit];
    if (limit < first_blend) terms.push_back({life, -1});
    rows.push_back(programme.add_row(terms, -infinity, 0));
  }
  const LinearProgramme::Solution solution = programme.solve();

  for (std::size_t index = 0; index < bins_.bins.size(); ++index) {
    const OreBin& bin = bins_.bins[index];
    if (bin.tonnes > 0) per_tonne_[index].loss[policy] = best_margin(bin) / bin.tonnes;
  }
  const auto share_per_tonne = [&](int column) {
    return solution.columns[column] / bins_.bins[bin_of_column[column]].tonnes;
  };
  for (int column = 1; column < std::ssize(margins); ++column) {
    per_tonne_[bin_of_column[column]].loss[policy] -= share_per_tonne(column) * margins[column];
  }
  for (std::size_t limit = 0; limit < limits.size(); ++limit) {
    for (const auto [column, use] : limits[limit]) {
      Ground& ground = per_tonne_[bin_of_column[column]];
      const double years = share_per_tonne(column) * use * solution.duals[rows[limit]];
      if (limit < first_blend) {
        ground.plant_years[policy] += years;
      } else {
        ground.loss[policy] += years * cost_of_year;
      }
    }
  }
}

void Lane::add(Cell cell, Ground& ground) const {
  const BlockValues& values = blocks_.values();
  ground.tonnes += blocks_.tonnes()[cell];
  ground.value += values.at(cell, 1);
  for (std::size_t place = values.first_parcel(cell); place < values.first_parcel(cell + 1);
       ++place) {
    const float tonnes = bins_.tonnes_of_parcel[place];
    if (tonnes > 0) add_ore(bins_.bin_of_parcel[place], tonnes, ground);
  }
}

Lane::Pace Lane::pace(const Ground& bench, double after, double hidden) const {
  const double digging = std::max(mining_years(bench), least_years_);
  const double free_years = hidden * std::max(0.0, digging - bench.plant_years[0]);
  std::array<double, policies> worths{};
  for (std::size_t policy = 0; policy < policies; ++policy) {
    const double years = std::max(digging, bench.plant_years[policy]) - free_years;
    const double cash = bench.value - bench.loss[policy] - years * operation_.options.fixed_cost;
    // With x = interest × years, e^x is about 1 + x × growth. The cash comes evenly meanwhile.
    const double x = interest_ * years;
    const double growth = 1 + x * (1.0 / 2 + x * (1.0 / 6 + x / 24));
    worths[policy] = (cash * growth + after) / (1 + x * growth);
  }
  const std::size_t best = std::ranges::max_element(worths) - worths.begin();
  return {worths[best], bench.plant_years[best]};
}

}  // namespace pitcut::schedule
