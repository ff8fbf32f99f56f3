#pragma once

#include <memory>
#include <span>
#include <vector>

#include "closure/certificate/certificate.hpp"
#include "closure/engines/pseudoflow/revision.hpp"

namespace pitcut::closure {

/// Solves one network again and again, keeping the flows while weights rise and fall.
class Resolver final : private Weights {
 public:
  /// The network must outlive this. Every node starts with a weight of 0.
  Resolver(const Network& network, Ties ties, std::vector<Node> forced, std::vector<Node> barred);
  Resolver(const Resolver&) = delete;
  Resolver& operator=(const Resolver&) = delete;

  [[nodiscard]] Weight weight(Node node) const { return weights_[node]; }

  /// Adds `changes`, at most one for a node, to the weights, and finds the optimal closure. If it
  /// throws, the changes are still made.
  void solve(std::vector<WeightChange> changes, const Context& context);

  /// Requires that the last `solve` returned.
  [[nodiscard]] bool contains(Node node) const {
    return flow_->solver.is_lifted(node) && limits_[node] <= rank::open;
  }

  /// The flow that the last `solve` ended with. Requires that it returned.
  [[nodiscard]] std::vector<ArcFlow> flows();

  [[nodiscard]] std::string_view instructions() const {
    return choose_scan_kernel(true).instructions;
  }

 private:
  struct Flow {
    explicit Flow(const Problem& problem)
        : slots(problem.network.node_count()),
          solver(problem, slots, true),
          revision(problem.network, solver) {}

    SlotMap slots;
    Pseudoflow solver;
    Revision revision;
  };

  [[nodiscard]] Weight at(Node node, Rank /*step*/) const override { return weights_[node]; }
  [[nodiscard]] std::unique_ptr<Flow> solve_cold(const Progress& progress);

  ZeroedArray<Weight> weights_;
  Problem problem_;
  Ranks limits_;
  std::unique_ptr<Flow> flow_;  // null unless the last solve ran to its end
};

}  // namespace pitcut::closure
