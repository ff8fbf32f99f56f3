#include "closure/refinement/ring.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>

namespace pitcut::closure {

// The total is close to a straight line, so interpolation lands beside the answer as a rule.
// Halving takes every third turn, and bounds the work where it does not.
Parameter break_even(const Ring& ring, const RisingWeights& weights, Ties ties) {
  using Total = boost::multiprecision::int128_t;
  Total fixed = -least_excess(ties);
  Total at_low = 0;
  Total at_high = 0;
  std::vector<Node> rising;
  for (const auto [node, boundary] : ring.members) {
    const Weight first = weights.at(node, ring.after);
    const Weight last = weights.at(node, ring.by);
    fixed += boundary;
    if (first == last) {
      fixed += first;
    } else {
      rising.push_back(node);
      at_low += first;
      at_high += last;
    }
  }

  Parameter low = ring.after;
  Parameter high = ring.by;
  for (int turn = 1; high - low > 1; ++turn) {
    const double share = turn % 3 == 0 ? 0.5
                                       : static_cast<double>(-fixed - at_low) /
                                             static_cast<double>(at_high - at_low);
    const auto step = static_cast<Parameter>(std::ceil(share * static_cast<double>(high - low)));
    const Parameter trial = std::clamp(low + step, low + 1, high - 1);
    Total total = 0;
    for (const Node node : rising) total += weights.at(node, trial);
    const bool pays = fixed + total >= 0;
    (pays ? high : low) = trial;
    (pays ? at_high : at_low) = total;
  }
  return high;
}

}  // namespace pitcut::closure
