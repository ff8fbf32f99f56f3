#include "solver/sample.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>

#include "support/parallel.hpp"

namespace pitcut::solver {
namespace {

/// Some nodes, each of which stands for `stride` of them.
struct Picked {
  std::vector<Node> nodes;
  float stride;
};

/// Tries `node_at(index)` for some indices in [0, count), and keeps some of the nodes that it
/// gives. It tries one from each stride, at a scrambled place, so as not to fall in step with a
/// grid's rows.
template <class NodeAt>
Picked pick(std::size_t count, std::size_t tries, std::size_t most_kept, const NodeAt& node_at) {
  const std::size_t stride = 1 + count / tries;
  std::vector<Node> nodes =
      collect<Node>(count / stride, 1 << 12, [&](std::uint64_t n, auto& found) {
        const std::uint64_t scrambled = n * n * 0x9E3779B97F4A7C15 >> 32;
        if (const Node node = node_at(n * stride + (scrambled * stride >> 32)); node != no_node) {
          found.push_back(node);
        }
      });
  const std::size_t thinning = 1 + nodes.size() / most_kept;
  for (std::size_t n = 0; n < nodes.size() / thinning; ++n) nodes[n] = nodes[n * thinning];
  nodes.resize(nodes.size() / thinning);
  return {std::move(nodes), static_cast<float>(stride * thinning)};
}

Picked pick_listed(std::span<const Node> nodes, std::size_t most) {
  return pick(nodes.size(), most, most + 1, [&](std::size_t n) { return nodes[n]; });
}

Picked pick_members(const Problem& problem, const Subproblem& subproblem,
                    const Tuning::Pieces& tuning) {
  if (const auto* ring = std::get_if<RingNodes>(&subproblem.nodes)) {
    return pick_listed(*ring, tuning.sampled_nodes);
  }
  const auto* band = std::get_if<Band>(&subproblem.nodes);
  const auto* pod = std::get_if<PodNodes>(&subproblem.nodes);
  return pick(problem.network.node_count(), tuning.tried_nodes, tuning.sampled_nodes,
              [&](Node node) {
                const bool is_member =
                    band != nullptr ? band->contains(node) : pod->ranks[node] == rank::open;
                return is_member ? node : no_node;
              });
}

/// Gains may be few among the members, so they are picked from the lists of seeds. A band's own
/// list is not read.
std::vector<Picked> pick_seeds(const Problem& problem, const Subproblem& subproblem,
                               const Tuning::Pieces& tuning) {
  const auto* band = std::get_if<Band>(&subproblem.nodes);
  if (band == nullptr) return {pick_listed(subproblem.seeds, tuning.sampled_nodes)};
  const std::size_t all = problem.seed_count() + 1;
  std::vector<Picked> picked;
  for (const std::vector<Node>& seeds : problem.seed_groups) {
    const auto share_of = [&](std::size_t count) { return 1 + count * seeds.size() / all; };
    picked.push_back(
        pick(seeds.size(), share_of(tuning.tried_nodes), share_of(tuning.sampled_nodes),
             [&](std::size_t n) { return band->contains(seeds[n]) ? seeds[n] : no_node; }));
  }
  return picked;
}

}  // namespace

// A reversed solve reaches every member. A forward one reaches its gains, and as many losses as
// they can pay for. Where losses are left over, those near the gains count for more than the rest.
std::vector<SampledNode> sample_of(const Problem& problem, const Subproblem& subproblem,
                                   const Tuning& tuning) {
  std::vector<SampledNode> sample;
  const auto add = [&](const Picked& picked, float sign) {
    float total = 0;
    for (const Node node : picked.nodes) {
      const float weight =
          picked.stride * static_cast<float>(problem.weights.at(node, subproblem.steps.front()));
      if (weight * sign <= 0) continue;
      sample.push_back({node, picked.stride, weight});
      total += weight * sign;
    }
    return total;
  };
  const Picked members = pick_members(problem, subproblem, tuning.pieces);
  const float loss = add(members, -1);
  const std::size_t losses = sample.size();
  float gain = 0;
  for (const Picked& seeds : pick_seeds(problem, subproblem, tuning.pieces)) gain += add(seeds, 1);
  if (subproblem.is_reversed || gain >= loss) return sample;

  const float paid = gain / loss;
  const float nodes_paid = paid * members.stride * static_cast<float>(losses);
  for (SampledNode& one : std::span(sample).first(losses)) one.effort *= paid * paid;
  for (SampledNode& one : std::span(sample).subspan(losses)) {
    one.effort += (1 - paid) * nodes_paid * one.weight / gain;
  }
  return sample;
}

double effort_of(std::span<const SampledNode> sample) {
  double nodes = 0;
  for (const SampledNode& one : sample) nodes += one.effort;
  return nodes;
}

double margin_of(std::span<const SampledNode> sample) {
  double total = 0;
  double gains_and_losses = 0;
  for (const SampledNode& one : sample) {
    total += one.weight;
    gains_and_losses += std::abs(one.weight);
  }
  return total == 0 ? 0 : std::abs(total) / gains_and_losses;
}

double reversed_scan_ratio(const Network& network, const Tuning& tuning) {
  const ImplicitArcs& arcs = network.implicit();
  if (arcs.stencil_of.empty()) return 1;
  const std::size_t most = tuning.pieces.sampled_nodes;
  const Picked picked = pick(arcs.roles.size(), most, most + 1,
                             [&](Node node) { return network.is_present(node) ? node : no_node; });
  std::size_t forward = 1;
  for (const Node node : picked.nodes) {
    const std::uint32_t stencil = arcs.stencil_of[node];
    forward += arcs.stencils[stencil].size();
    if (stencil < arcs.shortcuts.size()) forward += arcs.shortcuts[stencil].size();
  }
  return static_cast<double>(arcs.all_offsets.size() * picked.nodes.size()) /
         static_cast<double>(forward);
}

}  // namespace pitcut::solver
