#pragma once

#include <cstddef>
#include <vector>

#include "closure/engines/pseudoflow/forest.hpp"

namespace pitcut::closure {

/// The strong roots that wait at each label, and a count of all nodes at it. Label 0 is never
/// counted, and is never a gap.
///
/// A bucket is a stack. Seeds come in rising order and arcs lead to higher nodes, so the seeds with
/// the fewest choices go first. That makes half as many mergers as a queue would.
class LabelBuckets {
 public:
  explicit LabelBuckets(Forest& forest) : forest_(forest) {}

  /// Leaves no root waiting, and these numbers of nodes at each label.
  void clear(const std::vector<std::size_t>& counts = {}) {
    levels_.assign(2, {});
    for (Label label = 1; label < counts.size(); ++label) count_in(label, counts[label]);
    highest_ = 0;
    waiting_ = 0;
  }

  [[nodiscard]] std::size_t waiting() const { return waiting_; }

  /// Every label is below this.
  [[nodiscard]] std::size_t label_ceiling() const { return levels_.size(); }

  /// Requires a label of at least 1.
  void push(Slot root) {
    const Label label = forest_[root].label;
    Level& level = levels_[label];
    forest_[root].next = level.first;
    level.first = root;
    if (label > highest_) highest_ = label;
    ++waiting_;
  }

  /// Requires `waiting() > 0`.
  [[nodiscard]] Label highest_waiting() {
    while (levels_[highest_].first == Slot::none) --highest_;
    return highest_;
  }

  /// Requires `waiting() > 0`.
  Slot pop_highest() {
    const Slot root = levels_[highest_waiting()].first;
    levels_[highest_].first = forest_[root].next;
    --waiting_;
    return root;
  }

  /// Whether no node has the label just below this one.
  [[nodiscard]] bool is_above_gap(Label label) const {
    return label > 1 && levels_[label - 1].nodes == 0;
  }

  /// By label, up to the highest that any node has.
  [[nodiscard]] std::vector<std::size_t> counts() const {
    std::vector<std::size_t> counts;
    for (const Level& level : levels_) counts.push_back(level.nodes);
    while (counts.size() > 1 && counts.back() == 0) counts.pop_back();
    return counts;
  }

  void count_in(Label label, std::size_t nodes = 1) {
    if (label >= levels_.size()) levels_.resize(label + 1);
    levels_[label].nodes += nodes;
  }
  void count_out(Label label, std::size_t nodes = 1) { levels_[label].nodes -= nodes; }

 private:
  struct Level {
    Slot first{};
    std::size_t nodes = 0;
  };

  Forest& forest_;
  std::vector<Level> levels_{2};
  Label highest_ = 0;  // no root waits above it
  std::size_t waiting_ = 0;
};

}  // namespace pitcut::closure
