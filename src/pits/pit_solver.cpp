#include <array>
#include <optional>
#include <pitcut/pit_solver.hpp>

#include "model/checks.hpp"
#include "model/rounding_loss.hpp"
#include "model/voids.hpp"
#include "model/wall_reach.hpp"
#include "pits/mine_network.hpp"
#include "pits/narrow_scope.hpp"
#include "pits/pit_figures.hpp"
#include "pits/within_edges.hpp"
#include "solver/resolver.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace pits {

/// Solves on the grid alone, as if its edge were open.
class OpenSolver {
 public:
  OpenSolver(Mine mine, Ties ties) : mine_(std::move(mine)), ties_(ties) {
    mine_ =
        with_scope_settled(mine_, {.factors = options_of_scope(mine_).factors, .ties = ties}, {});
  }

  PitSet solve(std::span<const double> values, const Context& context) {
    Mine valued = mine_;
    valued.blocks =
        mine_.blocks.with_values(BlockValues::from_values(SharedArray<double>::borrow(values)));
    const model::Rounding rounding = model::checked_rounding(valued, 1, context);
    // Flows are counted in units of money, so a new unit needs a cold start. That is rare, since
    // the unit moves only by powers of ten.
    if (!scaled_ || scaled_->rounding != rounding) scaled_.emplace(mine_, rounding, ties_);

    const CellNodes& cell_nodes = scaled_->arcs.cell_nodes;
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
    result.pits = pit_figures(valued, rounding, result.pit_of_cell, std::array{Factor(1)});
    return result;
  }

 private:
  struct Scaled {
    // Shortcuts speed up the first solve, and slow down each one after it.
    Scaled(const Mine& mine, const model::Rounding& scale, Ties ties)
        : rounding(scale),
          arcs(mine, scale, Shortcuts::left_out),
          resolver(arcs.network, ties, arcs.forced, arcs.barred) {}

    model::Rounding rounding;
    MineNetwork arcs;
    solver::Resolver resolver;
  };

  Mine mine_;
  Ties ties_;
  std::optional<Scaled> scaled_;
};

}  // namespace pits

class PitSolver::State {
 public:
  State(Mine mine, Ties ties)
      : own_(std::move(mine)), ties_(ties), open_(std::in_place, own_, ties) {}

  /// The grid is padded until it holds the pit's walls, and stays so for later solves.
  PitSet solve(std::span<const double> values, const Context& context) {
    model::require_length(values.size(), own_.blocks.grid().cell_count(), "values");
    for (;;) {
      if (!open_) open_.emplace(padded_.mine, ties_);
      const model::Padding padding(own_.blocks.grid(), padded_.margin);
      const bool is_padded = !padded_.margin.empty();
      PitSet found = is_padded ? open_->solve(with_margin(values, padding), context)
                               : open_->solve(values, context);
      const Margin more = model::has_sides(own_)
                              ? model::margin_for_walls(padded_.mine, found.pit_of_cell)
                              : Margin();
      if (more.empty()) {
        model::refuse_voids(padded_.mine, found);
        if (is_padded) pits::crop_pits(found, padding);
        return found;
      }
      padded_ = pits::padded_further(own_, padded_.margin, more, ties_);
      open_.reset();
    }
  }

 private:
  [[nodiscard]] std::vector<double> with_margin(std::span<const double> values,
                                                const model::Padding& padding) const {
    std::vector<double> wider = padding.embed(values);
    for (Cell cell = 0; cell < wider.size(); ++cell) {
      if (!padding.inner_cell(cell)) wider[cell] = padded_.mine.blocks.value(cell, 1);
    }
    return wider;
  }

  Mine own_;
  Ties ties_;
  pits::PaddedMine padded_{{}, own_};
  std::optional<pits::OpenSolver> open_;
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
