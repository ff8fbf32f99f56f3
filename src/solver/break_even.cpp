#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>

#include "solver/rings.hpp"

namespace pitcut::solver {
namespace {

/// The first step at which the ring as a whole is worth taking. Its total weight is close to a
/// straight line, so interpolation usually lands beside the answer. Every third trial bisects
/// instead, which bounds the work where it does not.
Step break_even(const Ring& ring, const Weights& weights, Ties ties) {
  using Total = boost::multiprecision::int128_t;
  Total fixed = -least_excess(ties);
  for (const WeightChange change : ring.boundary.value()) fixed += change.amount;
  Total at_low = 0;
  Total at_high = 0;
  std::vector<Node> rising;
  for (const Node node : ring.members) {
    const Weight first = weights.at(node, ring.after);
    const Weight last = weights.at(node, ring.by);
    if (first == last) {
      fixed += first;
    } else {
      rising.push_back(node);
      at_low += first;
      at_high += last;
    }
  }

  Step low = ring.after;
  Step high = ring.by;
  for (int turn = 1; high - low > 1; ++turn) {
    const double share = turn % 3 == 0 ? 0.5
                                       : static_cast<double>(-fixed - at_low) /
                                             static_cast<double>(at_high - at_low);
    const auto stride = static_cast<Step>(std::ceil(share * static_cast<double>(high - low)));
    const Step trial = std::clamp(low + stride, low + 1, high - 1);
    Total total = 0;
    for (const Node node : rising) total += weights.at(node, trial);
    const bool pays = fixed + total >= 0;
    (pays ? high : low) = trial;
    (pays ? at_high : at_low) = total;
  }
  return high;
}

}  // namespace

std::vector<Step> cuts_at_break_even(const Problem& problem, const Ring& ring) {
  const Step even = break_even(ring, problem.weights, problem.ties);
  std::vector<Step> cuts{even - 1, even};
  std::erase_if(cuts, [&](Step cut) { return cut <= ring.after || cut >= ring.by; });
  return cuts;
}

}  // namespace pitcut::solver
