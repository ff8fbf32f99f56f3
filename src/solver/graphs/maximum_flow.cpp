#include "solver/graphs/maximum_flow.hpp"

#include <algorithm>
#include <cstdint>

#include "closure/adjacency.hpp"

namespace pitcut::solver {
namespace {

using ArcNumbers = closure::Adjacency<std::size_t>;

ArcNumbers arcs_with_flow(const FlowNetwork& network, const std::vector<Weight>& flows,
                          Node SoftArc::*end) {
  return {network.node_count, [&](const auto& add) {
            for (std::size_t arc = 0; arc < flows.size(); ++arc) {
              if (flows[arc] > 0) add(network.arcs[arc].*end, arc);
            }
          }};
}

/// A depth-first search along the flow, which takes away each cycle that it closes.
class CycleCanceller {
 public:
  CycleCanceller(const FlowNetwork& network, const ArcNumbers& out, std::vector<Weight>& flows)
      : network_(network), out_(out), flows_(flows) {}

  /// The nodes, each after all that its flow then reaches.
  std::vector<Node> run() && {
    // The nodes before `start` are finished, so none that is sent back to wait is missed.
    for (Node start = 0; start < network_.node_count; ++start) {
      if (visits_[start] == Visit::waiting) enter(start);
      while (!path_.empty()) step();
    }
    return std::move(finished_);
  }

 private:
  enum class Visit : std::uint8_t { waiting, on_path, finished };

  [[nodiscard]] std::size_t current_arc(Node node) const { return out_.of(node)[scanned_[node]]; }

  void enter(Node node) {
    visits_[node] = Visit::on_path;
    path_.push_back(node);
  }

  void step() {
    const Node node = path_.back();
    if (scanned_[node] == out_.of(node).size()) {
      visits_[node] = Visit::finished;
      finished_.push_back(node);
      path_.pop_back();
      return;
    }
    const Node head = network_.arcs[current_arc(node)].to;
    if (flows_[current_arc(node)] == 0 || visits_[head] == Visit::finished) {
      ++scanned_[node];
    } else if (visits_[head] == Visit::waiting) {
      enter(head);
    } else {
      cancel_cycle_from(head);
    }
  }

  /// The path then ends at the first arc that was emptied.
  void cancel_cycle_from(Node first) {
    const auto cycle = std::find(path_.rbegin(), path_.rend(), first).base() - 1;
    const auto flow_of = [&](Node node) { return flows_[current_arc(node)]; };
    const auto emptied = std::min_element(
        cycle, path_.end(), [&](Node one, Node other) { return flow_of(one) < flow_of(other); });
    const Weight amount = flow_of(*emptied);
    for (auto node = cycle; node != path_.end(); ++node) {
      flows_[current_arc(*node)] -= amount;
      if (node > emptied) visits_[*node] = Visit::waiting;
    }
    path_.erase(emptied + 1, path_.end());
  }

  const FlowNetwork& network_;
  const ArcNumbers& out_;
  std::vector<Weight>& flows_;
  std::vector<Visit> visits_ = std::vector<Visit>(network_.node_count);
  std::vector<std::size_t> scanned_ = std::vector<std::size_t>(network_.node_count);
  std::vector<Node> path_;
  std::vector<Node> finished_;
};

}  // namespace

void recover_maximum_flow(const FlowNetwork& network, std::vector<Weight>& flows) {
  const ArcNumbers out = arcs_with_flow(network, flows, &SoftArc::from);
  const ArcNumbers in = arcs_with_flow(network, flows, &SoftArc::to);
  const std::vector<Node> downstream_first = CycleCanceller(network, out, flows).run();

  // Lowers the flows of `surplus` until they sum to no more than those of `other`.
  const auto trim = [&](Node node, const ArcNumbers& surplus, const ArcNumbers& other) {
    if (node == network.source || node == network.sink) return;
    Weight allowed = 0;
    for (const std::size_t arc : other.of(node)) allowed += flows[arc];
    for (const std::size_t arc : surplus.of(node)) {
      flows[arc] = std::min(flows[arc], allowed);
      allowed -= flows[arc];
    }
  };
  for (const Node node : downstream_first) trim(node, in, out);
  std::for_each(downstream_first.rbegin(), downstream_first.rend(),
                [&](Node node) { trim(node, out, in); });
}

}  // namespace pitcut::solver
