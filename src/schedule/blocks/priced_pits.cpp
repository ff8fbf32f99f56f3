#include "schedule/blocks/priced_pits.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "solver/resolver.hpp"
#include "support/parallel.hpp"
#include "support/runtime.hpp"

namespace pitcut::schedule {
namespace {

// The blocks' priced values together come to between these powers of two, in units. At the top,
// the most periods still keep within `max_total_weight`. Leaving the range starts the flows cold.
constexpr int fewest_unit_bits = 40;
constexpr int most_unit_bits = 49;

/// The power of two that divides `size` into about 2^`bits` units.
double unit_for(double size, int bits) {
  return size > 0 ? std::ldexp(1.0, std::max(std::ilogb(size) - bits, -1000)) : 1;
}

double total_weak_cost(const Candidates& blocks) {
  double total = 0;
  for (const WeakArc arc : blocks.weak_arcs) total += arc.cost;
  return total;
}

closure::Network one_period(const Candidates& blocks, Goal goal, double weak_unit) {
  std::vector<HardArc> hard;
  hard.reserve(blocks.required.items().size());
  for (Node block = 0; block < blocks.count; ++block) {
    for (const Node required : blocks.required.of(block)) hard.push_back({block, required});
  }
  std::vector<SoftArc> soft;
  for (const WeakArc arc : blocks.weak_arcs) {
    if (goal == Goal::meet_limits) break;
    soft.push_back({arc.from, arc.to, static_cast<Weight>(arc.cost / weak_unit)});
  }
  return {
      blocks.count, {.way_to_shrink = "use fewer periods, or fewer, larger blocks"}, hard, soft};
}

/// A mine's arcs make a shallow graph, in which global relabelling seldom repays its cost.
solver::Tuning tuning_for_pits() {
  solver::Tuning tuning;
  tuning.pseudoflow.work_per_node_between_relabels *= 16;
  return tuning;
}

}  // namespace

struct PricedPits::Stretch {
  Stretch(std::size_t first, const closure::Network& layer, std::vector<double> soft_scales)
      : begin(first), end(first + soft_scales.size()), network(layer, std::move(soft_scales)) {}

  std::size_t begin;
  std::size_t end;
  closure::Network network;
  solver::Resolver resolver{network, Ties::smallest, {}, {}, tuning_for_pits()};
  /// By node. It is the resolver's answer, in a form that is quicker to read.
  std::vector<std::uint8_t> taken;
};

PricedPits::PricedPits(const Candidates& blocks, Goal goal, Periods periods)
    : blocks_(blocks),
      money_weight_(goal == Goal::earn_most ? blocks.discount
                                            : std::vector<double>(blocks.periods + 1)),
      value_size_(total_weak_cost(blocks)),
      use_sizes_(blocks.resources),
      weak_unit_(unit_for(value_size_, 51)),
      layer_(one_period(blocks, goal, weak_unit_)) {
  for (Node block = 0; block < blocks.count; ++block) {
    value_size_ += std::abs(blocks.best_choice(block).value);
    for (std::size_t resource = 0; resource < blocks.resources; ++resource) {
      double largest = 0;
      for (std::size_t destination = 0; destination < blocks.destinations; ++destination) {
        largest = std::max(largest, std::abs(blocks.use(block, destination)[resource]));
      }
      use_sizes_[resource] += largest;
    }
  }
  std::vector<std::size_t> ends(periods == Periods::apart ? blocks.periods : 1);
  std::iota(ends.begin(), ends.end(), blocks.periods + 1 - ends.size());
  set_stretches(ends);
}

PricedPits::~PricedPits() = default;

double PricedPits::solve(const ByLimit& prices, const Context& context) {
  prices_ = prices;
  const double size = priced_size();
  if (size < std::ldexp(unit_, fewest_unit_bits) || size > std::ldexp(unit_, most_unit_bits)) {
    unit_ = unit_for(size, (fewest_unit_bits + most_unit_bits) / 2);
    std::vector<std::size_t> ends;
    for (const auto& stretch : std::exchange(stretches_, {})) ends.push_back(stretch->end);
    set_stretches(ends);
  }
  std::vector<Weight> weights(stretches_.size());
  for_each_task(stretches_.size(),
                [&](std::size_t n) { weights[n] = solve(*stretches_[n], without_log(context)); });

  double bound = static_cast<double>(std::reduce(weights.begin(), weights.end())) * unit_;
  double size_of_terms = size * static_cast<double>(blocks_.periods);
  for (std::size_t limit = 0; limit < prices.size(); ++limit) {
    if (prices[limit] == 0) continue;
    const double term = prices[limit] * (prices[limit] > 0 ? blocks_.upper : blocks_.lower)[limit];
    bound += term;
    size_of_terms += std::abs(term);
  }
  // Values were rounded up and costs down, so only the arithmetic in doubles can have lost
  // anything.
  const double arithmetic = static_cast<double>(prices.size() + 8) * size_of_terms *
                            std::numeric_limits<double>::epsilon();
  rounding_ = arithmetic + (size > 0 ? unit_ * blocks_.count : 0);
  return bound + arithmetic;
}

bool PricedPits::is_mined_by(Node block, std::size_t period) const {
  const Stretch& stretch = *stretch_of_[period];
  return stretch.taken[(period - stretch.begin) * blocks_.count + block] != 0;
}

std::uint8_t PricedPits::best_destination(Node block, std::size_t period) const {
  return best_choice(block, period).destination;
}

bool PricedPits::join_unnested() {
  std::vector<std::size_t> ends;
  for (const auto& stretch : stretches_) {
    bool sticks_out = false;
    for (Node block = 0; block < blocks_.count && stretch->end < blocks_.periods; ++block) {
      sticks_out |= is_mined_by(block, stretch->end - 1) && !is_mined_by(block, stretch->end);
    }
    if (!sticks_out) ends.push_back(stretch->end);
  }
  const bool joins = ends.size() < stretches_.size();
  set_stretches(ends);
  return joins;
}

void PricedPits::certify() {
  for_each_task(stretches_.size(), [&](std::size_t n) {
    Stretch& stretch = *stretches_[n];
    const std::vector<Weight> weights = weights_of(stretch);
    const closure::WeightTable table({weights});
    stretch.resolver.certify(
        {.network = stretch.network, .weights = table, .forced = forced_in(stretch)});
  });
}

/// No less than the sum of the sizes of the blocks' priced values, in any periods.
double PricedPits::priced_size() const {
  double size = money_weight_.front() * value_size_;
  for (std::size_t resource = 0; resource < blocks_.resources; ++resource) {
    double dearest = 0;
    for (std::size_t limit = resource; limit < prices_.size(); limit += blocks_.resources) {
      dearest = std::max(dearest, std::abs(prices_[limit]));
    }
    size += dearest * use_sizes_[resource];
  }
  return size;
}

std::unique_ptr<PricedPits::Stretch> PricedPits::make_stretch(std::size_t begin,
                                                              std::size_t end) const {
  std::vector<double> scales;
  for (std::size_t period = begin; period < end; ++period) {
    scales.push_back((money_weight_[period] - money_weight_[period + 1]) * weak_unit_ / unit_);
  }
  return std::make_unique<Stretch>(begin, layer_, std::move(scales));
}

// Each value is rounded before the differences are taken, so a block's weights sum to exactly one
// rounded value.
std::vector<Weight> PricedPits::weights_of(const Stretch& stretch) const {
  std::vector<Weight> weights(stretch.network.node_count());
  const double units_per_money = 1 / unit_;
  for (std::size_t period = stretch.begin; period <= stretch.end; ++period) {
    if (period == blocks_.periods) break;
    const std::size_t first = (period - stretch.begin) * blocks_.count;
    for (Node block = 0; block < blocks_.count; ++block) {
      const double exact = best_choice(block, period).value * units_per_money;
      const auto truncated = static_cast<Weight>(exact);
      const Weight units = truncated + (static_cast<double>(truncated) < exact ? 1 : 0);
      if (period < stretch.end) weights[first + block] = units;
      if (period > stretch.begin) weights[first - blocks_.count + block] -= units;
    }
  }
  return weights;
}

std::vector<Node> PricedPits::forced_in(const Stretch& stretch) const {
  std::vector<Node> forced;
  const std::size_t last_layer = (stretch.end - 1 - stretch.begin) * blocks_.count;
  for (Node block = 0; block < blocks_.count && stretch.end == blocks_.periods; ++block) {
    if (blocks_.must_mine[block] != 0) forced.push_back(last_layer + block);
  }
  return forced;
}

Weight PricedPits::solve(Stretch& stretch, const Context& context) const {
  const closure::Network& network = stretch.network;
  const std::vector<Weight> weights = weights_of(stretch);
  // A forced node is held in by a weight above all that its soft arcs could cost.
  std::vector<Weight> held = weights;
  for (const Node node : forced_in(stretch)) {
    held[node] = 1;
    network.for_each_soft_out(node, [&](Node, Weight cost) { held[node] += cost; });
  }
  stretch.resolver.solve(held, context);

  std::vector<std::uint8_t>& taken = stretch.taken;
  taken.resize((stretch.end - stretch.begin) * blocks_.count);
  for (Node node = 0; node < taken.size(); ++node) taken[node] = stretch.resolver.contains(node);
  Weight total = 0;
  for (Node node = 0; node < taken.size(); ++node) {
    if (taken[node] == 0) continue;
    total += weights[node];
    network.for_each_soft_out(node,
                              [&](Node head, Weight cost) { total -= taken[head] ? 0 : cost; });
  }
  return total;
}

// A stretch that stays as it is keeps its flow.
void PricedPits::set_stretches(const std::vector<std::size_t>& ends) {
  std::vector<std::unique_ptr<Stretch>> old = std::exchange(stretches_, {});
  stretch_of_.clear();
  for (const std::size_t end : ends) {
    const std::size_t begin = stretch_of_.size();
    const auto same = std::find_if(old.begin(), old.end(), [&](const auto& stretch) {
      return stretch && stretch->begin == begin && stretch->end == end;
    });
    stretches_.push_back(same != old.end() ? std::move(*same) : make_stretch(begin, end));
    stretch_of_.resize(end, stretches_.back().get());
  }
}

}  // namespace pitcut::schedule
