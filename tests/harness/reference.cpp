#include "harness/reference.hpp"

// GCC wrongly finds an uninitialised read in Boost 1.74's edge iterator.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <algorithm>
#include <bit>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <cmath>
#include <numbers>
#include <set>

namespace pitcut::test {
namespace {

using FlowTraits = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>;

struct FlowEdge {
  Weight capacity = 0;
  Weight residual = 0;
  FlowTraits::edge_descriptor reverse;
};

using FlowGraph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, FlowEdge>;

void add_flow_arc(FlowGraph& graph, std::size_t from, std::size_t to, Weight capacity) {
  if (from == to) return;
  const auto forward = add_edge(from, to, graph).first;
  const auto backward = add_edge(to, from, graph).first;
  graph[forward] = {capacity, 0, backward};
  graph[backward] = {0, 0, forward};
}

Members residual_reach(const FlowGraph& graph, std::size_t start, bool backward) {
  Members seen(num_vertices(graph));
  seen[start] = 1;
  for (std::vector stack{start}; !stack.empty();) {
    const auto edges = out_edges(stack.back(), graph);
    stack.pop_back();
    for (const auto edge : boost::make_iterator_range(edges)) {
      const std::size_t other = target(edge, graph);
      if (seen[other] != 0 || graph[backward ? graph[edge].reverse : edge].residual == 0) continue;
      seen[other] = 1;
      stack.push_back(other);
    }
  }
  return seen;
}

/// Steps along the line, from the middle of one bench to that of the next.
bool walk_reaches(const Grid& grid, const SlopeCones& cones, Cell lower, Cell upper,
                  double azimuth) {
  const Index3 from = grid.index(lower);
  const Index3 way = grid.index(upper) - from;
  const auto run_at = [&](int k) {
    const Index3 step{static_cast<int>(std::round(1.0 * way.i * k / way.k)),
                      static_cast<int>(std::round(1.0 * way.j * k / way.k)), k};
    const Slope& slope = cones.zones[cones.zone_of_cell[grid.cell(from + step)]];
    return grid.block_size().z / std::tan(slope.angle_at(azimuth) * std::numbers::pi / 180);
  };
  double sum = 0;
  for (int k = 0; k < way.k; ++k) sum += run_at(k) / 2 + run_at(k + 1) / 2;
  return sum + 1e-8 >= std::hypot(way.i * grid.block_size().x, way.j * grid.block_size().y);
}

bool lies_in_cone(const Mine& mine, const SlopeCones& cones, Cell lower, Cell upper) {
  const Grid& grid = mine.blocks.grid();
  const int rise = grid.index(upper).k - grid.index(lower).k;
  if (rise < 1 || rise > cones.benches.value()) return false;
  const Vec3 from = grid.centroid(lower);
  const Vec3 to = grid.centroid(upper);
  const double degrees = 180 / std::numbers::pi;
  const double azimuth = std::atan2(to.x - from.x, to.y - from.y) * degrees;
  if (cones.rule == SlopeRule::layered && !cones.zone_of_cell.empty()) {
    return walk_reaches(grid, cones, lower, upper, azimuth);
  }
  const double dip = std::atan2(to.z - from.z, std::hypot(to.x - from.x, to.y - from.y)) * degrees;
  const Slope& slope = cones.zones[cones.zone_of_cell.empty() ? 0 : cones.zone_of_cell[lower]];
  return dip >= slope.angle_at(azimuth) - 1e-8;
}

double window_cost(const Mine& mine, Cell lower, Cell upper) {
  const BlockModel& blocks = mine.blocks;
  const WeakWindow& window = mine.window.value();
  const Index3 step = blocks.grid().index(upper) - blocks.grid().index(lower);
  const double x = std::abs(step.i) * blocks.grid().block_size().x;
  const double y = std::abs(step.j) * blocks.grid().block_size().y;
  const double distance = window.shape == WindowShape::square ? std::max(x, y) : std::hypot(x, y);
  if (step.k != 1 || distance > window.radius + 1e-9) return 0;
  double cost = window.penalty * (window.multiplier.empty() ? 1 : window.multiplier[lower]);
  if (window.basis == PenaltyBasis::block) cost *= blocks.tonnes()[lower];
  if (window.basis == PenaltyBasis::mean) cost *= blocks.total_tonnes() / blocks.block_count();
  return cost;
}

}  // namespace

Members reference_closure(const ClosureGraph& graph, const std::vector<Weight>& weights,
                          Ties ties) {
  constexpr Weight hard = Weight{1} << 61;
  const std::size_t source = graph.node_count + graph.soft_arcs.size();
  const std::size_t sink = source + 1;
  FlowGraph flow(sink + 1);
  std::vector<Weight> all = weights;
  for (const HardArc arc : graph.hard_arcs) add_flow_arc(flow, arc.from, arc.to, hard);
  for (const SoftArc& arc : graph.soft_arcs) {
    add_flow_arc(flow, arc.from, all.size(), hard);
    add_flow_arc(flow, arc.to, all.size(), hard);
    all[arc.to] += arc.cost;
    all.push_back(-arc.cost);
  }
  for (std::size_t node = 0; node < all.size(); ++node) {
    if (all[node] > 0) add_flow_arc(flow, source, node, all[node]);
    if (all[node] < 0) add_flow_arc(flow, node, sink, -all[node]);
  }
  boost::boykov_kolmogorov_max_flow(flow, get(&FlowEdge::capacity, flow),
                                    get(&FlowEdge::residual, flow), get(&FlowEdge::reverse, flow),
                                    get(boost::vertex_index, flow), source, sink);
  const bool largest = ties == Ties::largest;
  Members members = residual_reach(flow, largest ? sink : source, largest);
  members.resize(graph.node_count);
  for (std::uint8_t& member : members) member ^= largest ? 1 : 0;
  return members;
}

Members brute_force_closure(const ClosureGraph& graph, const std::vector<Weight>& weights,
                            Ties ties) {
  const int size_counts = ties == Ties::largest ? 1 : -1;
  Members best(graph.node_count);
  std::pair<Weight, int> best_score{0, 0};
  Members members(graph.node_count);
  for (unsigned subset = 1; subset < 1U << graph.node_count; ++subset) {
    for (Node node = 0; node < graph.node_count; ++node) members[node] = subset >> node & 1;
    if (!is_closed(graph, members)) continue;
    const std::pair score(objective(graph, weights, members), size_counts * std::popcount(subset));
    if (score <= best_score) continue;
    best_score = score;
    best = members;
  }
  return best;
}

std::vector<std::bitset<1024>> all_required(std::vector<HardArc> arcs) {
  std::sort(arcs.begin(), arcs.end(), [](HardArc a, HardArc b) { return a.from > b.from; });
  std::vector<std::bitset<1024>> required(1024);
  for (const HardArc arc : arcs) (required.at(arc.from) |= required.at(arc.to)).set(arc.to);
  return required;
}

bool is_closed(const ClosureGraph& graph, const Members& members) {
  return std::all_of(graph.hard_arcs.begin(), graph.hard_arcs.end(),
                     [&](HardArc arc) { return members[arc.from] <= members[arc.to]; });
}

Weight objective(const ClosureGraph& graph, const std::vector<Weight>& weights,
                 const Members& members) {
  Weight total = 0;
  for (Node node = 0; node < graph.node_count; ++node) total += members[node] * weights[node];
  for (const SoftArc& arc : graph.soft_arcs) {
    if (members[arc.from] > members[arc.to]) total -= arc.cost;
  }
  return total;
}

ClosureGraph reference_graph(const Mine& mine) {
  const BlockModel& blocks = mine.blocks;
  ClosureGraph graph{.node_count = blocks.grid().cell_count()};
  const auto add_weak = [&](Cell from, Cell to, double cost) {
    if (cost == 0 || from == to || blocks.is_air(from) || blocks.is_air(to)) return;
    graph.soft_arcs.push_back({from, to, std::llround(cost * reference_scale)});
  };
  const auto* cones = std::get_if<SlopeCones>(&mine.slopes);
  std::set<std::pair<Cell, Cell>> listed;
  if (cones == nullptr) {
    for (const StrongArc arc : std::get<Precedence>(mine.slopes).arcs)
      listed.emplace(arc.from, arc.to);
  }
  for (Cell from = 0; from < graph.node_count; ++from) {
    for (Cell to = 0; to < graph.node_count; ++to) {
      if (cones != nullptr ? lies_in_cone(mine, *cones, from, to) : listed.contains({from, to})) {
        graph.hard_arcs.push_back({from, to});
      } else if (mine.window) {
        add_weak(from, to, window_cost(mine, from, to));
      }
    }
  }
  for (const WeakArc& arc : mine.weak_arcs) add_weak(arc.from, arc.to, arc.cost);
  return graph;
}

std::vector<Weight> reference_weights(const Mine& mine, Factor factor) {
  std::vector<Weight> weights(mine.blocks.grid().cell_count());
  for (Cell cell = 0; cell < weights.size(); ++cell) {
    weights[cell] = std::llround(mine.blocks.value(cell, factor.value()) * reference_scale);
  }
  return weights;
}

std::vector<PitNumber> reference_pits(const Mine& mine, const std::vector<Factor>& factors,
                                      Ties ties, ClosureFinder find) {
  constexpr Weight decree = Weight{1} << 48;
  const ClosureGraph graph = reference_graph(mine);
  std::vector<PitNumber> pit_of_cell(graph.node_count);
  for (std::size_t pit = factors.size(); pit > 0; --pit) {
    std::vector<Weight> weights = reference_weights(mine, factors[pit - 1]);
    for (Cell cell = 0; cell < mine.limits.size(); ++cell) {
      if (mine.limits[cell] == Limit::none || mine.blocks.is_air(cell)) continue;
      weights[cell] += mine.limits[cell] == Limit::must_mine ? decree : -decree;
    }
    const Members members = find(graph, weights, ties);
    for (Cell cell = 0; cell < graph.node_count; ++cell) {
      if (members[cell] != 0 && !mine.blocks.is_air(cell)) pit_of_cell[cell] = pit;
    }
  }
  return pit_of_cell;
}

Members members_of(const std::vector<PitNumber>& pit_of_cell, std::size_t pit) {
  Members members;
  for (const PitNumber number : pit_of_cell)
    members.push_back(number != 0 && number <= pit ? 1 : 0);
  return members;
}

}  // namespace pitcut::test
