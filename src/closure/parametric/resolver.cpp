#include "closure/parametric/resolver.hpp"

namespace pitcut::closure {

Resolver::Resolver(const Network& network, Ties ties, std::vector<Node> forced,
                   std::vector<Node> barred)
    : weights_(network.node_count()),
      problem_{.network = network,
               .weights = *this,
               .ties = ties,
               .forced = std::move(forced),
               .barred = std::move(barred)},
      limits_(initial_ranks(problem_)) {}

void Resolver::solve(std::vector<WeightChange> changes, const Context& context) {
  std::unique_ptr<Flow> flow = std::move(flow_);
  for (const WeightChange change : changes) weights_[change.node] += change.amount;
  std::erase_if(changes, [&](WeightChange change) { return limits_[change.node] != rank::open; });
  Monitor monitor(context, "solving");
  const Progress progress(monitor, 1);
  if (flow && !flow->revision.run(changes, limits_, progress)) flow.reset();
  flow_ = flow ? std::move(flow) : solve_cold(progress);
}

std::vector<ArcFlow> Resolver::flows() {
  std::vector<ArcFlow> flows;
  flow_->solver.for_each_flow([&](Node from, Node to, Weight flow) {
    flows.push_back({from, to, flow});
  });
  return flows;
}

std::unique_ptr<Resolver::Flow> Resolver::solve_cold(const Progress& progress) {
  Part part = whole_open_part(problem_, limits_, {1});
  part.is_revised = true;
  for (Node node = 0; node < limits_.size(); ++node) {
    if (limits_[node] == rank::open && is_seed(weights_[node], weights_[node], problem_.ties)) {
      part.seeds.push_back(node);
    }
  }
  auto flow = std::make_unique<Flow>(problem_);
  flow->solver.start(part, limits_);
  flow->solver.run(progress);
  return flow;
}

}  // namespace pitcut::closure
