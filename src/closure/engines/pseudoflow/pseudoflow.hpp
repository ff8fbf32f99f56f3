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
//    After a join, this holds only within each piece; see joins.cpp.
//  - A child's label is its parent's or one more.
//  - Smallest ties: each in-tree arc is residual away from the root, so all of a lifted branch can
//    be reached from an excess. Largest ties: each is residual toward the root, so all of a weak
//    branch can reach a deficit. Either way, the lifted nodes are exactly the closure asked for.
//
// A node is relabelled at most n times and an arc merges at most once for each label, so there are
// O(nm) mergers, each as dear as the path that it pushes along.

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "closure/engines/pseudoflow/forest.hpp"
#include "closure/engines/pseudoflow/label_buckets.hpp"
#include "closure/engines/pseudoflow/out_of_tree_arcs.hpp"
#include "closure/engines/settings.hpp"
#include "closure/monitor.hpp"
#include "closure/pieces.hpp"
#include "closure/subproblem.hpp"

namespace pitcut::closure {

// A tag is a label in one byte, for the scans. A match is confirmed against the label itself.
inline constexpr std::uint8_t no_tag = 0;  ///< outside the subproblem, or lifted
inline constexpr TagRange any_tag{1, 254};
constexpr std::uint8_t tag_of(Label label) { return 1 + label % 255; }

struct Seed {
  Node node;
  Slot slot;
  Weight weight;  ///< at the present step
};

/// What a piece keeps from one step to the next.
struct PieceNodes {
  std::vector<Interval> nodes{};
  std::vector<Seed> seeds{};
};

/// What one part of a subproblem hands on to its join. Its branches stay in the whole's forest.
struct PartFlow {
  /// They hold all of its nodes, and no other part's.
  std::vector<Interval> nodes{};
  std::vector<Interval> slots{};
  std::vector<Node> lifted{};
  /// The rises in weight that it has left to the join.
  std::vector<WeightChange> deferred{};
  /// How many nodes have each label.
  std::vector<std::size_t> labels{};
  Weight first_excess = 0;
  std::size_t work = 0;
  std::uint16_t pass = 1;

  void add(const PartFlow& other);
};

/// Solves one subproblem at a time, or one part of it.
class Pseudoflow {
 public:
  /// Engines whose subproblems share no node may share `slots`, and run at once. A reversed engine
  /// negates the weights and takes the other tie rule.
  Pseudoflow(const Problem& problem, std::shared_ptr<SlotMap> slots,
             const PseudoflowSettings& settings, std::shared_ptr<const StencilPatterns> patterns);

  /// Begins a subproblem, at its first step. No node of a pod may have a slot yet. An engine that
  /// takes bands must have slots of its own, and take nothing else.
  void start(const Subproblem& subproblem);

  /// Whether the subproblem began within the overflow contract, as `run` requires. A problem's own
  /// weights always do, but their negatives need not.
  [[nodiscard]] bool excess_fits() const { return sign_ > 0 || first_excess_ <= max_total_weight; }

  /// Moves on to a later step, keeping forest and labels.
  void raise_to(Step step);

  /// Finishes the current step, and returns the nodes that it adds to the closure.
  std::vector<Node> run(Progress progress);

  /// The arcs that have flow.
  [[nodiscard]] std::vector<ArcFlow> flows();

  /// Throws `Error`, naming a node, if an invariant is broken. `boundary` is all that has been
  /// added to the weights.
  void check_invariants(std::span<const WeightChange> boundary);

  [[nodiscard]] std::size_t work_done() const { return earlier_work_ + work_; }
  [[nodiscard]] const Forest& forest() const { return forest_; }
  [[nodiscard]] const LabelBuckets& buckets() const { return buckets_; }
  /// Whether a node of the subproblem is in the closure.
  [[nodiscard]] bool is_lifted(Node node) const { return tags_[node] == no_tag; }
  [[nodiscard]] bool is_strong(Weight excess) const { return excess >= least_excess_; }
  [[nodiscard]] bool is_residual_toward_root(const TreeNode& child) const {
    if (!child.link.outward()) return child.amount > 0;
    return child.link.kind() == Link::hard || child.amount < arcs_.capacity(child.link, child.node);
  }

  // To mend a finished solve after weights have changed; see amendments.cpp. The caller must
  // restore the invariants before the next run.

  /// Whether a residual arc outside the forest leads from one node to another, which is not lifted.
  [[nodiscard]] bool has_out_of_tree_arc(Node from, Node to);
  /// Sends a change of weight, of either sign, toward the node's root, and appends each root whose
  /// excess changes. False, and the engine is of no more use, if an amount would overflow.
  [[nodiscard]] bool renormalize(WeightChange weight_change, std::vector<Slot>& changed_roots);
  /// The same for a change at every slot, in one pass over the forest.
  [[nodiscard]] bool renormalize_all(std::vector<Weight> change_by_slot,
                                     std::vector<Slot>& changed_roots);
  /// Hangs a lifted root that has become weak from another lifted node, if that one has a hard arc
  /// to it, and its branch can spare all that is lacking without a split. Returns whether it did.
  [[nodiscard]] bool borrow(Slot root, Node lender);
  /// Queues a root that is not lifted if it is strong, and else lowers its branch to label 0. Other
  /// labels stay, so some may be too high, and `run_join` must follow.
  void requeue(Slot root);
  /// Takes every label down to 0 or 1, which are valid wherever deficits stand.
  void reset_labels();
  /// Gives a root its first label again, and queues it if it is strong. A lifted branch is first
  /// taken out of the closure, and its nodes are appended to `lowered`.
  void restart(Slot root, std::vector<Slot>& lowered);

  // To solve a subproblem in pieces; see parts.cpp and joins.cpp. An engine that takes parts of
  // another's subproblem must take nothing else.

  /// Takes the place of `start`, and leaves all the work to the parts.
  void open(const Subproblem& subproblem, std::size_t pieces);
  /// `own` is the subproblem with only the piece's seeds and boundary.
  PieceNodes start_piece(Pseudoflow& whole, const Pieces& pieces, std::size_t piece,
                         const Subproblem& own);
  /// Takes the place of `raise_to`. Returns what the next join needs beside the pieces' flows.
  [[nodiscard]] PartFlow part_again(const Pieces& pieces, Step step);
  void raise_piece(Pseudoflow& whole, PieceNodes& piece);
  /// Goes on from the sum of some parts' flows. The whole itself makes each step's last join.
  void start_join(Pseudoflow& whole, PartFlow parts);
  /// Takes the place of `run` where labels may be too high. Any join but the last may leave work
  /// for the next. Requires that no arc be listed.
  std::vector<Node> run_join(bool is_last, const Progress& progress);
  /// Ends a part, whose run has lifted these nodes.
  [[nodiscard]] PartFlow hand_over(Pseudoflow& whole, std::vector<Node> lifted);

 private:
  /// The lifted nodes with a residual arc to one in play, by the label that the lowest gives them.
  struct WaysOut {
    std::vector<std::vector<Node>> by_label;
    std::size_t count;
  };

  [[nodiscard]] Weight weight_of(Node node) const { return sign_ * weights_.at(node, step_); }

  [[nodiscard]] bool tags_are_exact() const { return buckets_.label_ceiling() < 255; }

  Slot reach(Node node) {
    if (const Slot known = forest_.slot_of(node); known != Slot::none) return known;
    const Slot slot = forest_.plant(node, weight_of(node));
    weightless_ += forest_[slot].amount == 0 ? 1 : 0;
    arcs_.add(slot);
    return slot;
  }

  /// Whether a global relabel is due.
  [[nodiscard]] bool labels_lag() const {
    const std::size_t tolerated = settings_.weightless_nodes_tolerated;
    return work_ > settings_.work_per_node_between_relabels * forest_.size() ||
           (weightless_ > tolerated &&
            settings_.reached_per_weightless_node * (weightless_ - tolerated) >
                forest_.size() - first_size_);
  }

  /// Scans all of a node's residual arcs outside the forest. See `OutOfTreeArcs::scan`.
  template <class Take>
  bool scan(Slot slot, TagRange range, const Take& take) {
    return arcs_.scan(forest_[slot].node, slot, tags_.data(), range, take);
  }

  void set_label(Slot slot, Label label) {
    forest_[slot].label = label;
    forest_[slot].scanned_in = 0;
    tags_[forest_[slot].node] = tag_of(label);
  }

  void leave_label_zero(Slot slot) {
    set_label(slot, 1);
    buckets_.count_in(1);
  }

  void enqueue(Slot root) {
    if (forest_[root].label == 0) leave_label_zero(root);
    buckets_.push(root);
  }

  // Each tags the subproblem's nodes and no others, and returns how many there can be.
  std::size_t admit(const PodNodes& pod);
  std::size_t admit(RingNodes ring);
  std::size_t admit(const Band& band);
  [[nodiscard]] std::vector<Node> list_members() const;
  void plant_seeds(const Subproblem& subproblem);
  [[nodiscard]] bool merge_with_later_seed(Slot root);
  void process_root(Slot root, std::vector<Node>& lifted);
  [[nodiscard]] std::size_t merge_or_relabel(Slot root);
  [[nodiscard]] bool merge_at_root(Slot root, Slot target, Link link);
  void merge(Slot root, Slot slot, Slot target, Link link);
  [[nodiscard]] bool pass_to_parent(Slot slot, Weight& change, std::vector<Slot>& changed_roots);
  void push_excess(Slot from, Weight excess);
  [[nodiscard]] std::optional<Label> lowest_neighbour(Slot root, std::size_t most_nodes);
  void relabel_branch(Label label);
  void lift(Slot root, std::vector<Node>& lifted);
  void lift_above_gap(Slot root, std::vector<Node>& lifted);
  void adopt_idle(Slot slot, ResidualArc arc, std::vector<Node>& lifted);
  void reach_everything();
  void relabel_globally();
  void take_over(Pseudoflow& whole, PartFlow flow);
  void limit_labels(Label highest);
  [[nodiscard]] std::vector<Node> feeders_of(std::span<const Slot> slots, std::size_t lifted);
  [[nodiscard]] WaysOut find_ways_out(std::span<const Node> suspects, Label highest);
  std::vector<Slot> take_back(const WaysOut& ways, std::size_t enough, bool mends_labels);

  const Weights& weights_;
  const PseudoflowSettings settings_;
  const Weight sign_;  // −1 in reverse
  const Weight least_excess_;
  const std::size_t most_present_;
  OutOfTreeArcs arcs_;
  Forest forest_;
  LabelBuckets buckets_;

  // Each engine has its own tags, so that it sees no other subproblem's nodes. There is one for
  // each node of the network, because a scan finds a neighbour's tag at a fixed offset from its
  // own.
  NodeBytes tags_;
  bool open_nodes_are_tagged_ = false;
  std::vector<Node> tagged_ring_;

  std::vector<Interval> nodes_;  // they hold the part's, or all of a band's

  std::vector<Slot> branch_;  // the one last listed

  // Only for joins, and the pieces before them.
  std::vector<Node> lifted_;  // in this step, before the next run
  std::size_t settled_ = 0;   // lifted in earlier steps
  std::uint16_t pass_ = 1;    // one more with each round of a join
  bool is_joined_ = false;
  std::vector<Slot> straddling_;
  std::vector<WeightChange> deferred_;

  // Roots processed, nodes relabelled and arcs pushed along, since the last global relabel.
  std::size_t work_ = 0;
  std::size_t earlier_work_ = 0;  // in this subproblem
  std::uint32_t first_size_ = 0;  // of the forest, once the seeds were planted
  std::size_t weightless_ = 0;    // newly reached nodes that weighed zero
  bool has_reached_everything_ = false;
  bool has_idle_labels_ = false;  // whether an idle root may stand above label 0

  Weight first_excess_ = 0;  // the sum of the seeds', until that is too large
  Step step_ = 0;
  std::vector<Seed> seeds_;  // those not yet known to be lifted
};

}  // namespace pitcut::closure
