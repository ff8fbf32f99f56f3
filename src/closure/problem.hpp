#pragma once

// A parametric closure problem: one network, and node weights that never fall over steps 1..K.
// Its optimal closures are nested, so one rank for each node describes them all.
//
// Overflow contract: at the last step, the positive weights and the soft costs sum to at most
// `max_total_weight`, and no weight is ever below its negative. Engines only ever add up excess,
// never deficit, so every amount that they hold fits in 63 bits.

#include <cstdint>
#include <pitcut/algorithm.hpp>
#include <span>
#include <utility>
#include <vector>

#include "closure/network.hpp"
#include "support/zeroed_array.hpp"

namespace pitcut::closure {

/// What the weights rise with. A problem numbers its steps from 1, but rings may be split at any.
using Step = std::int64_t;

/// The first step whose closure holds a node, or one of the marks below. The closure of
/// step s is the nodes of rank ≤ s. No hard arc leads to a higher rank, so a node that is in no
/// closure ranks above all steps, and never as 0.
using Rank = std::uint16_t;

namespace rank {
inline constexpr Rank forced = 0;       ///< in every closure
inline constexpr Rank open = 0xFFFD;    ///< in none found so far
inline constexpr Rank barred = 0xFFFE;  ///< excluded from every closure by a limit
inline constexpr Rank padding = 0xFFFF;
}  // namespace rank

using Ranks = ZeroedArray<Rank>;

/// Weights are asked for as they are needed, so that nodes which no search reaches cost nothing.
class Weights {
 public:
  virtual ~Weights() = default;
  /// Safe to call from several threads.
  [[nodiscard]] virtual Weight at(Node node, Step step) const = 0;
};

using WeightsByStep = std::vector<std::span<const Weight>>;

class WeightTable final : public Weights {
 public:
  explicit WeightTable(WeightsByStep steps) : steps_(std::move(steps)) {}

  [[nodiscard]] Rank step_count() const { return static_cast<Rank>(steps_.size()); }
  [[nodiscard]] Weight at(Node node, Step step) const override { return steps_[step - 1][node]; }

 private:
  WeightsByStep steps_;
};

struct WeightChange {
  Node node;
  Weight amount;
};

struct ArcFlow {
  Node from;
  Node to;
  Weight amount;
};

/// The least excess that makes a node worth taking. Counting zero as worth taking is the same as
/// adding an infinitesimal to every weight, which selects the largest optimal closure.
constexpr Weight least_excess(Ties ties) { return ties == Ties::smallest ? 1 : 0; }

/// Searches start from seeds: the nodes whose weight changes, or is worth taking. These weights are
/// those of the first and the last step.
constexpr bool is_seed(Weight first, Weight last, Ties ties) {
  return first != last || last >= least_excess(ties);
}

struct Problem {
  const Network& network;
  const Weights& weights;
  Rank step_count = 1;
  Ties ties = Ties::smallest;
  /// Every node for which `is_seed` holds, once. No node can be reached from two different groups.
  std::vector<std::vector<Node>> seed_groups{};
  /// Each set is complete: forced nodes require only forced ones, and only barred nodes require
  /// barred ones. See limits.hpp.
  std::vector<Node> forced{};
  std::vector<Node> barred{};

  [[nodiscard]] std::size_t seed_count() const;
  [[nodiscard]] std::size_t largest_seed_group() const;
};

/// The ranks before any solve: forced, open, barred or padding.
[[nodiscard]] Ranks initial_ranks(const Problem& problem);

}  // namespace pitcut::closure
