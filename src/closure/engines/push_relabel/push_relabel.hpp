#pragma once

// Synchronous parallel push-relabel (after Goldberg's pulses, and Baumstark, Blelloch and Shun
// 2015), first phase only. A node's weight is its excess, and the nodes in deficit are the sinks.
//
// A pulse discharges all the active nodes of one label at once: each pushes to the label below, and
// picks a new label if it has excess left. Only then do labels and arrivals take effect. No two of
// these nodes push on the same arc, so only arrivals need atomics. Large pulses go down the
// labels in waves, so that excess gathers on its way and moves as one.
//
// Invariant: a label never exceeds the number of residual arcs between its node and a deficit, and
// is `stranded` only if there is no such path. Rising weights keep that true.

#include <atomic>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "closure/engines/push_relabel/residual_graph.hpp"
#include "closure/engines/settings.hpp"

namespace pitcut::closure {

class PushRelabel {
 public:
  /// Nodes are the subgraph's, and start with no excess. The subgraph must outlive this.
  PushRelabel(const Subgraph& graph, const PushRelabelSettings& settings);

  /// May be negative only before the first `run`.
  void add_excess(Node node, Weight amount) { excess_[node] += amount; }

  /// Moves all the excess that it can, and returns the nodes that this adds to the closure.
  std::vector<Node> run(Ties ties, const Progress& progress);

  /// Throws `Error`, naming a node, if the invariant is broken. Requires an earlier `run`.
  void check_invariants() const;

 private:
  using Label = std::uint32_t;
  static constexpr Label stranded = std::numeric_limits<Label>::max();

  /// What the discharges of some nodes leave to be done at the end of their pulse.
  struct alignas(64) Outcome {
    std::vector<Node> receivers;
    std::vector<std::pair<Node, Label>> relabels;
  };

  struct Level {
    std::size_t nodes = 0;
    std::vector<Node> active;
    /// All that have had this label since the last global relabel; some have risen since.
    std::vector<Node> arrived;
  };

  void relabel_globally();
  [[nodiscard]] std::size_t pulse(Label label);
  void discharge(Node node, Outcome& outcome);
  void strand_above(Label gap);
  [[nodiscard]] std::vector<Node> take_reach_of_excess();
  [[nodiscard]] std::vector<Node> take_stranded();

  PushRelabelSettings settings_;
  ResidualGraph graph_;
  Node node_count_;
  std::vector<Weight> excess_;
  std::vector<std::atomic<Weight>> arrivals_;  // zero between pulses
  std::vector<Label> label_;
  std::vector<Level> levels_;       // by label
  std::size_t active_ceiling_ = 0;  // every active node's label is below it
  std::vector<bool> taken_;

  // Kept between pulses for their storage.
  std::vector<Node> pulsing_;
  std::vector<Outcome> outcomes_;
};

}  // namespace pitcut::closure
