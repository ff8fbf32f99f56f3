#pragma once

// Slow, plain solvers that share no code with the library's: the judges of every fast path.

#include <bitset>
#include <cstdint>
#include <pitcut/algorithm.hpp>
#include <pitcut/graph.hpp>
#include <pitcut/nested_pits.hpp>
#include <vector>

namespace pitcut::test {

/// By node: 1 inside a closure.
using Members = std::vector<std::uint8_t>;

/// Builds the augmented graph, with a node for each soft arc, and runs Boost's Boykov-Kolmogorov.
Members reference_closure(const ClosureGraph& graph, const std::vector<Weight>& weights, Ties ties);

/// Tries every subset of at most 20 nodes.
Members brute_force_closure(const ClosureGraph& graph, const std::vector<Weight>& weights,
                            Ties ties);

/// For each of at most 1,024 nodes, all that it requires, however indirectly. Arcs must lead to
/// higher nodes.
std::vector<std::bitset<1024>> all_required(std::vector<HardArc> arcs);

bool is_closed(const ClosureGraph& graph, const Members& members);
Weight objective(const ClosureGraph& graph, const std::vector<Weight>& weights,
                 const Members& members);

/// A mine's money is counted in these parts of 1, which the tests' values are multiples of.
inline constexpr double reference_scale = 1e4;

/// A node for each cell, and every arc of the definition: full cones, found by trying all pairs.
/// A pattern's benches must be given.
ClosureGraph reference_graph(const Mine& mine);

/// Limits are not included.
std::vector<Weight> reference_weights(const Mine& mine, Factor factor);

using ClosureFinder = Members (*)(const ClosureGraph&, const std::vector<Weight>&, Ties);

/// Solves each factor alone. Limits become weights that outweigh all else.
std::vector<PitNumber> reference_pits(const Mine& mine, const std::vector<Factor>& factors,
                                      Ties ties, ClosureFinder find = reference_closure);

/// The cells of the pit with this number and of those before it. No air.
Members members_of(const std::vector<PitNumber>& pit_of_cell, std::size_t pit);

}  // namespace pitcut::test
