#include "solver/graphs/unit.hpp"

#include <algorithm>
#include <cmath>

#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::real {
namespace {

/// The gains and costs come to between 2⁵⁵ and 2⁵⁶ units, or to 2⁴ times as many with a near unit.
/// That stays well under `max_total_weight`.
constexpr int total_bits = 55;
constexpr int spare_bits = 4;
constexpr auto largest_loss = static_cast<double>(max_total_weight);

// Rounding errors, as shares of the positive weights.
constexpr double share_to_warn_of = 1e-6;
constexpr double share_to_refuse = 0.01;

}  // namespace

Unit Unit::suiting(const Graph& graph, std::span<const double> weights) {
  if (weights.size() != graph.node_count) {
    reject("there are {} weights for {} nodes", weights.size(), graph.node_count);
  }
  double total = 0;
  double least_loss = HUGE_VAL;
  for (std::size_t node = 0; node < weights.size(); ++node) {
    const double weight = weights[node];
    if (!std::isfinite(weight))
      reject("node {} has the weight {}; it must be finite", node, weight);
    if (weight < 0) least_loss = std::min(least_loss, -weight);
    total += std::max(weight, 0.0);
  }
  for (const SoftArc& arc : graph.soft_arcs) {
    if (!std::isfinite(arc.cost) || arc.cost < 0) {
      reject("the arc from node {} to node {} has the cost {}; it must be finite, and not negative",
             arc.from, arc.to, arc.cost);
    }
    total += arc.cost;
  }
  if (!std::isfinite(total))
    reject("the positive weights and soft costs sum past the largest double");
  if (total == 0) total = std::isfinite(least_loss) ? least_loss : 1;
  return Unit(std::ilogb(total) - total_bits);
}

bool Unit::is_near(const Unit& best) const {
  return std::abs(exponent_ - best.exponent_) <= spare_bits;
}

double Unit::size() const { return amount_of(1); }

Weight Unit::count_in(double number) const {
  return std::llround(std::max(std::ldexp(number, -exponent_), -largest_loss));
}

double Unit::amount_of(Weight count) const {
  return std::ldexp(static_cast<double>(count), exponent_);
}

ClosureGraph Unit::rounded(const Graph& graph) const {
  ClosureGraph whole{.node_count = graph.node_count, .hard_arcs = graph.hard_arcs};
  for (const SoftArc& arc : graph.soft_arcs) {
    whole.soft_arcs.push_back({arc.from, arc.to, count_in(arc.cost)});
  }
  return whole;
}

std::vector<Weight> Unit::rounded(std::span<const double> weights) const {
  std::vector<Weight> counts;
  counts.reserve(weights.size());
  for (const double weight : weights) counts.push_back(count_in(weight));
  return counts;
}

ArcFlows Unit::restored(const pitcut::ArcFlows& flows, const Graph& graph) const {
  ArcFlows amounts;
  for (const Weight flow : flows.hard) amounts.hard.push_back(amount_of(flow));
  for (const Weight flow : flows.soft) {
    amounts.soft.push_back(std::min(amount_of(flow), graph.soft_arcs[amounts.soft.size()].cost));
  }
  return amounts;
}

double Unit::error(const Graph& graph, std::span<const double> weights) const {
  double error = 0;
  const auto add = [&](double number) {
    const Weight count = count_in(number);
    if (count > -max_total_weight) error += std::abs(number - amount_of(count));
  };
  for (const double weight : weights) add(weight);
  for (const SoftArc& arc : graph.soft_arcs) add(arc.cost);
  return error;
}

double Unit::checked_error(const Graph& graph, std::span<const double> weights,
                           const Context& context) const {
  const double lost = error(graph, weights);
  double gains = 0;
  for (const double weight : weights) gains += std::max(weight, 0.0);
  if (gains == 0 || lost <= share_to_warn_of * gains) return lost;
  const Message message = compose(
      "rounding may cost {:.3g}, where the positive weights sum to {:.3g}; make the dearest soft "
      "arcs hard ones",
      lost, gains);
  if (lost > share_to_refuse * gains) throw InputError(message);
  log_warning(context, message);
  return lost;
}

}  // namespace pitcut::real
