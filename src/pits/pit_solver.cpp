#include <array>
#include <optional>
#include <pitcut/pit_solver.hpp>

#include "model/rounding_loss.hpp"
#include "pits/mine_network.hpp"
#include "pits/narrow_scope.hpp"
#include "pits/pit_figures.hpp"
#include "solver/resolver.hpp"
#include "support/runtime.hpp"

namespace pitcut {

class PitSolver::State {
 public:
  State(Mine mine, Ties ties) : mine_(std::move(mine)), ties_(ties) {
    mine_ = pits::with_scope_settled(
        mine_, {.factors = pits::options_of_scope(mine_).factors, .ties = ties}, {});
  }

  PitSet solve(std::span<const double> values, const Context& context) {
    Mine valued = mine_;
    valued.blocks =
        mine_.blocks.with_values(BlockValues::from_values(SharedArray<double>::borrow(values)));
    const model::Rounding rounding = model::checked_rounding(valued, 1, context);
    // Flows are counted in units of money, so a new unit needs a cold start. That is rare, since
    // the unit moves only by powers of ten.
    if (!scaled_ || scaled_->rounding != rounding) scaled_.emplace(mine_, rounding, ties_);

    const pits::CellNodes& cell_nodes = scaled_->arcs.cell_nodes;
    solver::Resolver& resolver = scaled_->resolver;
    const auto changes =
        cell_nodes.collect_cells<closure::WeightChange>(0, [&](Cell cell, Node node, auto& found) {
          const Weight weight = valued.blocks.is_air(cell) ? 0 : rounding.units(values[cell]);
          if (weight != resolver.weight(node))
            found.push_back({node, weight - resolver.weight(node)});
        });
    resolver.solve_after(changes, context);
    PitSet result{.pit_of_cell = std::vector<PitNumber>(values.size())};
    cell_nodes.for_each_row(0, [&](Cell cell, Node node, Cell length) {
      for (Cell i = 0; i < length; ++i) {
        result.pit_of_cell[cell + i] =
            resolver.contains(node + i) && !valued.blocks.is_air(cell + i);
      }
    });
    result.pits = pits::pit_figures(valued, rounding, result.pit_of_cell, std::array{Factor(1)});
    return result;
  }

 private:
  struct Scaled {
    // Shortcuts speed up the first solve, and slow down each one after it.
    Scaled(const Mine& mine, const model::Rounding& scale, Ties ties)
        : rounding(scale),
          arcs(mine, scale, pits::Shortcuts::left_out),
          resolver(arcs.network, ties, arcs.forced, arcs.barred) {}

    model::Rounding rounding;
    pits::MineNetwork arcs;
    solver::Resolver resolver;
  };

  Mine mine_;
  Ties ties_;
  std::optional<Scaled> scaled_;
};

PitSolver::PitSolver(Mine mine, Ties ties)
    : state_(std::make_unique<State>(std::move(mine), ties)) {}
PitSolver::PitSolver(PitSolver&&) noexcept = default;
PitSolver& PitSolver::operator=(PitSolver&&) noexcept = default;
PitSolver::~PitSolver() = default;

PitSet PitSolver::solve(std::span<const double> values, const Context& context) {
  return in_arena(context, [&] { return state_->solve(values, context); });
}

}  // namespace pitcut
