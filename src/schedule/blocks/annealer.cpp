#include "schedule/blocks/annealer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pitcut::schedule {
namespace {

// Temperatures, as shares of `Scales::money`. At the first, a wall can move past any one rich
// block.
constexpr double hottest = 4;
constexpr double coolest = .1;
constexpr double packing_temperature = .03;
constexpr double last_temperature = .003;
constexpr double stiffness_share = .07;
constexpr double price_step = .2;
constexpr double packing_partners = 4;
/// A wall this steep is never climbed, and its charge is still precise.
constexpr double sheer = 1e6;

double between(double first, double last, double done) {
  return first * std::pow(last / first, done);
}

}  // namespace

Scales::Scales(const Candidates& blocks) {
  // Without discounting, a block's period is still worth settling.
  constexpr double least_rate = 0.01;
  double mean_value = 0;
  for (Node block = 0; block < blocks.count; ++block) {
    mean_value += std::abs(blocks.best_choice(block).value) / blocks.count;
  }
  const double first = blocks.discount.front();
  const double rate = blocks.periods > 1 ? 1 - blocks.discount[1] / first : 0.1;
  const std::vector<double> typical = typical_uses(blocks);
  for (std::size_t period = 0; period < blocks.periods; ++period) {
    const double discount = std::max(blocks.discount[period], 1e-12 * first);
    money.push_back((mean_value > 0 ? mean_value : 1) * discount * std::max(rate, least_rate));
    for (const double use : typical) {
      price.push_back(money.back() / use);
      stiffness.push_back(price.back() / use);
    }
  }
}

Annealer::Annealer(const Units& units, const Scales& scales, Draft start, ByLimit prices,
                   std::uint64_t seed)
    : scales_(scales),
      periods_(units.blocks.periods),
      batch_(8 * units.blocks.count + 16 * periods_),
      walk_(units, std::move(start), std::move(prices), seed),
      stiffness_(scales.stiffness) {
  for (double& stiffness : stiffness_) stiffness *= stiffness_share;
  walk_.charges().follow_use(0, stiffness_, 0);
  take_stock();
}

void Annealer::cool(double from, double to, std::size_t work, closure::Progress progress) {
  const std::size_t batches = 1 + work / batch_;
  promise_ = 0;
  for (std::size_t batch = 1; batch <= batches; ++batch) {
    const double done = static_cast<double>(batch) / static_cast<double>(batches);
    set_temperature(between(hottest, coolest, from + (to - from) * done));
    for (int n = 0; n < 4; ++n) {
      walk_.wander(work / batches / 4, 0, periods_, 0);
      walk_.charges().follow_use(0, stiffness_, price_step / 4);
    }
    const double objective = walk_.take_stock() - walk_.charges().priced_excess();
    // The mean of the last batches is less noisy than the last alone.
    promise_ += (objective - promise_) / static_cast<double>(std::min(batch, 1 + batches / 8));
    progress.reach(done);
  }
}

void Annealer::finish(std::size_t work, closure::Progress progress) {
  const std::size_t quarter = work / 4;
  for (std::size_t n = 1, batches = 1 + quarter / batch_; n <= batches; ++n) {
    set_temperature(between(coolest, packing_temperature, static_cast<double>(n) / batches));
    walk_.wander(quarter / batches, 0, periods_, 1);
    walk_.charges().follow_use(0, stiffness_, price_step);
    take_stock();
    progress.poll();
  }
  for (std::size_t period = 0; period < periods_; ++period) {
    harden(period, quarter / periods_);
    take_stock();
    progress.reach(0.5 * static_cast<double>(period + 1) / static_cast<double>(periods_));
  }
  if (breach()) repair(work, progress);
  for (std::size_t n = 1, batches = 2 + 2 * quarter / batch_; n <= batches; ++n) {
    const double done = static_cast<double>(n) / static_cast<double>(batches);
    set_temperature(between(packing_temperature, last_temperature, done));
    walk_.wander(2 * quarter / batches, 0, periods_, packing_partners);
    take_stock();
    progress.reach(0.5 + done / 2);
  }
}

std::optional<Charges::Breach> Annealer::breach() const {
  return walk_.charges().first_breach(0, periods_);
}

void Annealer::set_temperature(double temperature) {
  std::vector<double> temperatures = scales_.money;
  for (double& own : temperatures) own *= temperature;
  walk_.set_temperatures(std::move(temperatures));
}

void Annealer::take_stock() {
  const double objective = walk_.take_stock();
  if (!breach() && (!best_ || objective > best_->objective)) best_ = {walk_.draft(), objective};
}

// The later periods are still springs, so they can give or take what this one needs.
void Annealer::harden(std::size_t period, std::size_t work) {
  constexpr int steps = 16;
  Charges& charges = walk_.charges();
  const std::size_t end = std::min(period + 3, periods_);
  for (int step = 0; step < steps || (step < 4 * steps && charges.first_breach(period, period + 1));
       ++step) {
    charges.raise_walls(period, scales_.price, std::min(std::pow(1.25, step), sheer));
    walk_.wander(work / steps, period, end, packing_partners);
    charges.follow_use(period + 1, stiffness_, price_step / 4);
  }
  charges.raise_walls(period, scales_.price, sheer);
}

// A period that could not be mended by those after it needs the earlier ones to give way too. So
// each period's walls rise while it breaks a limit, and sink while it does not.
void Annealer::repair(std::size_t work, const closure::Progress& progress) {
  Charges& charges = walk_.charges();
  std::vector<double> steepness(periods_, 1);
  const std::size_t step_work = batch_ / 8;
  for (std::size_t n = 0; n < 256 + work / step_work && breach(); ++n) {
    // The temperature rises and falls, to get out of a corner.
    set_temperature(between(hottest, packing_temperature, static_cast<double>(n % 32) / 31));
    for (std::size_t period = 0; period < periods_; ++period) {
      const double change = charges.first_breach(period, period + 1) ? 1.5 : 0.9;
      steepness[period] = std::clamp(steepness[period] * change, 1.0, sheer);
      charges.raise_walls(period, scales_.price, steepness[period]);
    }
    walk_.wander(step_work, 0, periods_, packing_partners);
    take_stock();
    progress.poll();
  }
  for (std::size_t period = 0; period < periods_; ++period) {
    charges.raise_walls(period, scales_.price, sheer);
  }
}

}  // namespace pitcut::schedule
