#pragma once

// Maximum closures of any directed graph:
//
//     maximise  Σ weight[v]·x[v] − Σ cost·max(0, x[from] − x[to])   over the soft arcs
//     such that x[from] ≤ x[to] on each hard arc, and each x[v] is 0 or 1.
//
// Arithmetic is exact. The positive weights and the soft costs must sum to at most
// `max_total_weight`, and no weight may lie below its negative; otherwise `InputError` is thrown.

#include <pitcut/api.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <pitcut/algorithm.hpp>
#include <pitcut/context.hpp>
#include <pitcut/error.hpp>
#include <pitcut/graph.hpp>
#include <span>
#include <vector>

namespace pitcut {

struct ClosureOptions {
  Ties ties = Ties::smallest;
  Algorithm algorithm{};
  /// Proves each closure optimal by a flow. A failed proof throws `Error`.
  bool certify = false;
};

struct Closure {
  /// By node: x[v].
  std::vector<std::uint8_t> contains{};
  Weight objective = 0;
  RunRecord ran{};
};

struct NestedClosures {
  /// By node: the number, from 1, of the first closure that holds it; 0 for none.
  std::vector<std::uint16_t> first{};
  std::vector<Weight> objectives{};
  RunRecord ran{};
};

[[nodiscard]] PITCUT_API Closure max_closure(const ClosureGraph& graph,
                                             std::span<const Weight> weights,
                                             const ClosureOptions& options = {},
                                             const Context& context = {});

/// One closure for each vector of weights. No node's weight may fall from one vector to the next.
[[nodiscard]] PITCUT_API NestedClosures
nested_closures(const ClosureGraph& graph, std::span<const std::vector<Weight>> weights,
                const ClosureOptions& options = {}, const Context& context = {});

/// Solves one graph again and again with changed weights, keeping its flows between solves.
/// One thread at a time may use a solver; different solvers are independent.
class PITCUT_API ClosureSolver {
 public:
  explicit ClosureSolver(const ClosureGraph& graph, Ties ties = Ties::smallest);
  ClosureSolver(ClosureSolver&&) noexcept;
  ClosureSolver& operator=(ClosureSolver&&) noexcept;
  ~ClosureSolver();

  /// Weights may have risen or fallen. After an exception the solver is still usable.
  [[nodiscard]] Closure solve(std::span<const Weight> weights, const Context& context = {});

 private:
  class PITCUT_PRIVATE State;
  std::unique_ptr<State> state_;
};

}  // namespace pitcut
