#pragma once

// Highest-label pseudoflow (Hochbaum 2008), first phase only, with gap detection.
//
// The flow is kept as the paper's normalized tree, without its artificial root: a forest of
// branches. Every node but a root is in balance, and a branch is strong if its root's excess is at
// least `least_excess(ties)`, and weak otherwise. A strong branch looks for a merger arc, which is
// a residual arc to a node one label lower. It hangs itself from that node, and pushes its excess
// toward the new root, splitting wherever an arc cannot carry it all. A strong branch that finds
// no merger arc is relabelled. Once it stands above a label that no node has, it can reach no
// deficit: it is lifted out, into the closure, and stays there for as long as weights rise.
//
// A weak branch with no deficit is idle. Its root may have any label, so that labels can measure
// the way to a true deficit. An idle node joins the closure once a lifted one can reach it.
//
// Invariants, which `check_invariants` tests:
//  - A node's weight and flows sum to its excess if it is a root, and otherwise to nothing.
//  - A residual arc leads at most one label down. Each deficit has label 0, and only a weak root
//    has. So a label never exceeds the number of residual arcs between its node and a deficit.
//  - A child's label is its parent's or one more.
//  - Smallest ties: each in-tree arc is residual away from the root, so all of a lifted branch can
//    be reached from an excess. Largest ties: each is residual toward the root, so all of a weak
//    branch can reach a deficit. Either way, the lifted nodes are exactly the closure asked for.
//
// A node is relabelled at most n times and an arc merges at most once for each label, so there are
// O(nm) mergers, each as dear as the path that it pushes along.

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "closure/band.hpp"
#include "closure/engines/pseudoflow/forest.hpp"
#include "closure/engines/pseudoflow/label_buckets.hpp"
#include "closure/engines/pseudoflow/out_of_tree_arcs.hpp"
#include "closure/engines/pseudoflow/regions/border.hpp"
#include "closure/monitor.hpp"
#include "closure/part.hpp"

namespace pitcut::closure {

/// Solves one part at a time, on one thread.
class Pseudoflow {
 public:
  /// Solvers that work on parts with no node in common may share `slots`, and run at once.
  /// `direction` turns only the arcs: the weights and the tie rule are taken as they are.
  Pseudoflow(const Problem& problem, SlotMap& slots, bool vectorise,
             Direction direction = Direction::forward);

  /// Begins a part, at its first step. No node of a part of the open layer may have a slot yet.
  void start(const Part& part, const Ranks& ranks);

  /// Begins a part whose nodes are a band's. The solver must have slots of its own, and begin no
  /// other kind of part.
  void start(const Part& part, const Band& band);

  /// Whether the part began within the overflow contract, as `run` requires. A problem's own
  /// weights always do, but their negatives need not.
  [[nodiscard]] bool excess_fits() const { return first_excess_ <= max_total_weight; }

  /// Moves on to a later step, keeping forest and labels.
  void raise_to(Rank step);

  /// Raises every label as far as the invariants allow. `run` does so whenever it has worked long
  /// enough to repay that. It does nothing to a network with implicit arcs.
  void relabel_globally();

  /// Finishes the current step, and returns the nodes that it adds to the closure.
  std::vector<Node> run(Progress progress);

  /// Calls `visit(tail, head, flow)` for each arc that has flow.
  void for_each_flow(const std::function<void(Node, Node, Weight)>& visit);

  [[nodiscard]] std::size_t work_done() const { return earlier_work_ + work_; }

  /// Whether a node of the part is in the closure.
  [[nodiscard]] bool is_lifted(Node node) const { return tags_[node] == no_tag; }

  /// Throws `Error`, naming a node, if an invariant is broken. `part` is the one that was started.
  void check_invariants(const Part& part);

  // What a `Revision` needs, to mend a finished solve after weights have fallen as well as risen.
  // Between them, these operations leave the invariants to it.

  [[nodiscard]] const Forest& forest() const { return forest_; }
  [[nodiscard]] bool is_strong(Weight excess) const { return excess >= least_excess_; }
  [[nodiscard]] bool has_strong_branch() const { return buckets_.waiting() != 0; }

  /// Whether a residual arc outside the forest leads from one node to another, which is not lifted.
  [[nodiscard]] bool has_out_of_tree_arc(Node from, Node to);

  /// Sends a change of weight, of either sign, toward the node's root, and appends each root whose
  /// excess changes. False, and the solver is spoilt, if an amount would overflow.
  [[nodiscard]] bool renormalize(WeightChange weight_change, std::vector<Slot>& changed_roots);

  /// Takes every label down to 0 or 1, which are valid wherever deficits stand.
  void reset_labels();

  /// Takes a lifted branch out of the closure again, at label 1, and appends its nodes.
  void lower(Slot root, std::vector<Slot>& lowered);

  /// Gives a root that is not lifted the first label of its kind, and queues it if it is strong.
  void restart_root(Slot root);

 protected:  // for `Region`
  /// The inner loop is compiled twice, so that a solver with no border never asks about one.
  enum class Borders { none, possible };

  struct Seed {
    Node node;
    Slot slot;
    Weight weight;  // at `step_`
  };

  // A tag is a label in one byte, for the scans; a match is confirmed against the label itself.
  static constexpr std::uint8_t no_tag = 0;          // outside the part, or lifted
  static constexpr std::uint8_t stranded_tag = 255;  // only in regions, whose labels stay low
  static constexpr TagRange any_tag{1, 254};
  static std::uint8_t tag_of(Label label) { return 1 + label % 255; }

  template <Borders borders>
  [[nodiscard]] bool has_border() const {
    return borders == Borders::possible && border_ != nullptr;
  }

  [[nodiscard]] bool tags_are_exact() const { return buckets_.label_ceiling() < 255; }

  template <Borders borders = Borders::possible>
  Slot reach(Node node) {
    if (const Slot known = forest_.slot_of(node); known != Slot::none) return known;
    const Slot slot = forest_.plant(node, weights_.at(node, step_));
    weightless_ += forest_[slot].amount == 0 ? 1 : 0;
    arcs_.add(slot);
    if (has_border<borders>() && border_->partition.is_on_border(node)) {
      forest_[slot].is_on_border = forest_[slot].is_published = true;
    }
    return slot;
  }

  // Nodes of no weight pass for deficits until the first global relabel, and excess that strays
  // among them leaves branches that lead nowhere. So where they abound, it comes early.
  [[nodiscard]] bool labels_lag() const {
    constexpr std::size_t work_per_node = 12;
    return work_ > work_per_node * forest_.size() ||
           weightless_ > 16 + (forest_.size() - first_size_) / 4;
  }

  /// Scans all of a node's residual arcs outside the forest. See `OutOfTreeArcs::scan`.
  template <Borders borders = Borders::possible, class Take>
  bool scan(Slot slot, TagRange range, const Take& take) {
    const TreeNode& own = forest_[slot];
    return arcs_.scan(own.node, slot, tags_.data(), range, take) ||
           (borders == Borders::possible && own.is_on_border &&
            border_->scan(slot, tags_.data(), range, take));
  }

  [[nodiscard]] bool is_residual_toward_root(const TreeNode& child) const {
    if (!child.link.outward()) return child.amount > 0;
    return child.link.kind() == Link::hard || child.amount < arcs_.capacity(child.link, child.node);
  }

  void note_new_tag(Slot slot) {
    if (!forest_[slot].is_published) return;
    forest_[slot].is_published = false;
    border_->unpublished.push_back(slot);
  }

  void set_label(Slot slot, Label label) {
    forest_[slot].label = label;
    forest_[slot].is_scanned = false;
    tags_[forest_[slot].node] = tag_of(label);
    note_new_tag(slot);
  }

  void leave_label_zero(Slot slot) {
    set_label(slot, 1);
    buckets_.count_in(1);
  }

  void enqueue(Slot root) {
    if (forest_[root].label == 0) leave_label_zero(root);
    buckets_.push(root);
  }

  void tag_part(const Part& part, const Ranks& ranks);
  void plant_seeds(const Part& part);
  [[nodiscard]] bool merge_with_later_seed(Slot root);
  template <Borders borders>
  void process_root(Slot root, std::vector<Node>& lifted);
  template <Borders borders>
  [[nodiscard]] std::size_t merge_or_relabel(Slot root);
  [[nodiscard]] bool merge_at_root(Slot root, Slot target, Link link);
  [[nodiscard]] bool send_over_border(Slot root, ResidualArc arc);
  template <Borders borders>
  void merge(Slot root, Slot slot, Slot target, Link link);
  void push_excess(Slot from, Weight excess);
  template <Borders borders>
  [[nodiscard]] std::optional<Label> lowest_neighbour(Slot root, std::size_t most_nodes);
  void relabel_branch(Label label);
  void lift(Slot root, std::vector<Node>& lifted);
  void lift_above_gap(Slot root, std::vector<Node>& lifted);
  void adopt_idle(Slot slot, ResidualArc arc, std::vector<Node>& lifted);
  void reach_everything();

  const Weights& weights_;
  const Weight least_excess_;
  const std::size_t most_present_;
  OutOfTreeArcs arcs_;
  Forest forest_;
  LabelBuckets buckets_;
  Border* border_ = nullptr;  // unless it solves one region of a part

  // Private to this solver, so that it sees no other part's nodes.
  NodeBytes tags_;
  bool open_layer_is_tagged_ = false;
  std::vector<Node> tagged_ring_;

  std::vector<Slot> branch_;  // the one last listed

  // Roots processed, nodes relabelled and arcs pushed along, since the last global relabel.
  std::size_t work_ = 0;
  std::size_t earlier_work_ = 0;  // in this part
  std::uint32_t first_size_ = 0;  // of the forest
  std::size_t weightless_ = 0;    // the nodes reached since then that weighed nothing
  bool has_reached_everything_ = false;
  bool has_idle_labels_ = false;  // whether an idle root may stand above label 0

  Weight first_excess_ = 0;  // summed, but only until it is too large
  Rank step_ = 0;
  std::vector<Seed> seeds_;  // those not yet known to be lifted
};

}  // namespace pitcut::closure
