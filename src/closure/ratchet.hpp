#pragma once

// A closure that only grows, while the weights and the hard arcs outside it change in any way. Each
// run adds the optimal closure of what is left, and starts from the flow of the run before. So it
// costs about as much as has changed, and not as much as the network.

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "closure/engines/pseudoflow/pseudoflow.hpp"

namespace pitcut::closure {

class Ratchet {
 public:
  /// The problem has one step, and its network and weights must outlive this. `drifts(node)` says
  /// which nodes `reweigh_drifting` is for.
  Ratchet(Problem problem, bool vectorise, std::function<bool(Node)> drifts);
  Ratchet(const Ratchet&) = delete;
  Ratchet& operator=(const Ratchet&) = delete;

  /// The nodes that join the closure. Nothing if the changes would overflow an amount; then this
  /// is spoilt, and a new one must take over.
  [[nodiscard]] std::optional<std::vector<Node>> run(const Progress& progress);

  // Every change must be announced by one of these, after the first run.

  /// The node's weight may have changed.
  void reweigh(Node node);
  /// So may those of the nodes that drift, none of which has a positive weight.
  void reweigh_drifting();
  /// The node's hard arcs are about to change. A node of the closure must still require only such.
  void empty_hard_arcs(Node tail);

  /// The nodes that searches have reached. Each run takes a quick pass over them.
  [[nodiscard]] std::size_t reached() const { return solver_.forest().size(); }

 private:
  void note_reached();
  void send(Node node, Weight change);
  void detach(Slot child);
  void restart_changed_roots();

  Problem problem_;
  std::function<bool(Node)> drifts_;
  SlotMap slots_;
  Pseudoflow solver_;
  bool has_run_ = false;
  bool has_new_arcs_ = false;  // which the labels may not hold for
  bool is_spoilt_ = false;
  std::vector<Weight> weights_{0};  // by slot, as the flow has them
  std::vector<Node> drifting_;      // those reached
  std::vector<Slot> changed_roots_;
};

}  // namespace pitcut::closure
