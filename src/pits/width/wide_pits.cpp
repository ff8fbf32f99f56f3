// Goes up through the factors with all that is mined so far forced in, which keeps the pits nested.
// At each factor the first solve credits each block to the square that the optimal pit covers best.
// The next credits what was left behind to the square that the new pit covers best, which is the
// cheapest to add; it can only gain.

#include "pits/width/wide_pits.hpp"

#include <algorithm>

#include "closure/limits.hpp"
#include "closure/parametric/methods.hpp"
#include "pits/width/coverage.hpp"
#include "pits/width/square_network.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::pits {
namespace {

class WidePits final : private closure::Weights {
 public:
  WidePits(const Mine& mine, const MineNetwork& cells, const model::Rounding& rounding,
           const Squares& squares)
      : mine_(mine),
        grid_(mine.blocks.grid()),
        cells_(cells),
        rounding_(rounding),
        squares_(squares),
        arcs_(mine, cells, rounding, squares),
        coverage_(grid_, squares),
        pit_of_cell_(grid_.cell_count()),
        covered_(grid_.cell_count()),
        open_air_(mine.blocks.air().size()),
        earns_(grid_.cell_count()) {
    bar_squares();
  }

  /// Widens the pits by one solve. `is_covered(cell)` names the blocks that guide the credits.
  template <class Covered, class Solve>
  void grow(PitNumber pit, double factor, const Covered& is_covered, const Solve& solve) {
    factor_ = factor;
    score_squares(is_covered);
    closure::Problem problem{.network = arcs_.network(), .weights = *this};
    problem.seed_groups.push_back(credit_blocks());
    problem.forced = pit == 1 && mined_squares_.empty() ? squares_to_mine() : std::move(taken_);
    if (!barred_squares_.empty()) {
      problem.barred = closure::with_all_requiring(arcs_.network(), barred_squares_);
    }
    take(solve(problem), pit);
  }

  /// Air counts as covered once nothing in its cone is left standing.
  void open_air_above(const std::vector<PitNumber>& guide, PitNumber pit) {
    const auto is_clear = [&](Cell cell) {
      return open_air_[cell] != 0 || pit_of_cell_[cell] != 0 ||
             (guide[cell] != 0 && guide[cell] <= pit);
    };
    for (Cell cell = open_air_.size(); cell-- > 0;) {
      if (open_air_[cell] != 0 || !mine_.blocks.is_air(cell)) continue;
      const Index3 at = grid_.index(cell);
      const auto& stencil = cells_.strong.stencils[cells_.strong.stencil_index(cell)];
      open_air_[cell] = std::all_of(stencil.begin(), stencil.end(), [&](Index3 offset) {
        return !grid_.contains(at + offset) || is_clear(grid_.cell(at + offset));
      });
    }
  }

  [[nodiscard]] const std::vector<PitNumber>& pit_of_cell() const { return pit_of_cell_; }

 private:
  [[nodiscard]] Weight at(Node node, closure::Rank /*step*/) const override {
    const CellNodes::Place place = arcs_.cell_nodes().place(node);
    if (place.plane == SquareNetwork::square) return 0;
    const Weight value = rounding_.units(mine_.blocks.value(place.cell, factor_));
    if (place.plane == SquareNetwork::block) return std::min<Weight>(value, 0);
    return earns_[place.cell] != 0 ? value : 0;
  }

  void bar_squares() {
    for (const Node node : cells_.barred) {
      squares_.for_each_holding(cells_.cell_nodes.place(node).at, [&](Index3 square) {
        barred_squares_.push_back(arcs_.cell_nodes().node(square, SquareNetwork::square));
      });
    }
    barred_squares_ = closure::with_all_requiring(arcs_.network(), barred_squares_);
    std::erase_if(barred_squares_, [&](Node node) {
      return arcs_.cell_nodes().place(node).plane != SquareNetwork::square;
    });
  }

  template <class Covered>
  void score_squares(const Covered& is_covered) {
    for (Cell cell = 0; cell < covered_.size(); ++cell) {
      covered_[cell] = is_covered(cell) || pit_of_cell_[cell] != 0;
    }
    for (Cell cell = 0; cell < open_air_.size(); ++cell) covered_[cell] |= open_air_[cell];
    coverage_.count(covered_);
    for (const Cell square : mined_squares_) coverage_.prefer(square);
    for (const Node node : barred_squares_) coverage_.rule_out(arcs_.cell_nodes().place(node).cell);
  }

  /// Returns the claims that earn. Ore far from the guide earns nothing: it did not pay even
  /// without the width, and leaving it out spares each solve the work of finding that again.
  std::vector<Node> credit_blocks() {
    const bool heads_matter = arcs_.network().has_soft_arcs() || !mine_.limits.empty();
    const int least_cover = std::min(squares_.size().i, squares_.size().j);
    return arcs_.cell_nodes().collect_cells<Node>(
        SquareNetwork::claim, [&](Cell cell, Node claim, auto& seeds) {
          earns_[cell] = 0;
          const bool is_mined = pit_of_cell_[cell] != 0;
          if (is_mined && !heads_matter) return;
          const bool gains = !is_mined && mine_.blocks.value(cell, factor_) > 0;
          if (!(gains || heads_matter) || mine_.blocks.is_air(cell)) return;
          const Index3 at = grid_.index(cell);
          if (!coverage_.is_near(at)) return;
          const Coverage::Choice choice = coverage_.best_holding(at);
          arcs_.credit(at, choice.square);
          if (!gains || (covered_[cell] == 0 && choice.covered < least_cover)) return;
          earns_[cell] = 1;
          seeds.push_back(claim);
        });
  }

  [[nodiscard]] std::vector<Node> squares_to_mine() const {
    std::vector<Node> squares;
    for (Cell cell = 0; cell < mine_.limits.size(); ++cell) {
      if (mine_.limits[cell] != Limit::must_mine || mine_.blocks.is_air(cell)) continue;
      const Coverage::Choice choice = coverage_.best_holding(grid_.index(cell));
      if (choice.covered < 0) {
        reject("the limits leave no room for the minimum width around {}, which must be mined",
               describe_cell(grid_, cell));
      }
      squares.push_back(arcs_.cell_nodes().node(choice.square, SquareNetwork::square));
    }
    return closure::with_all_required(arcs_.network(), squares);
  }

  /// Mines the squares that a solve added. Claims are not kept, since their arcs change.
  void take(const closure::Ranks& ranks, PitNumber pit) {
    const CellNodes& cell_nodes = arcs_.cell_nodes();
    const auto taken_in = [&](int plane) {
      return cell_nodes.collect_cells<Node>(plane, [&](Cell, Node node, std::vector<Node>& taken) {
        if (ranks[node] <= 1) taken.push_back(node);
      });
    };
    const std::vector<Node> squares = taken_in(SquareNetwork::square);
    taken_ = taken_in(SquareNetwork::block);
    taken_.insert(taken_.end(), squares.begin(), squares.end());
    const bool is_first = mined_squares_.empty();
    for (const Node node : squares) {
      if (ranks[node] == closure::rank::forced && !is_first) continue;
      const CellNodes::Place square = cell_nodes.place(node);
      mined_squares_.push_back(square.cell);
      squares_.for_each_offset([&](Index3 within) {
        const Cell cell = grid_.cell(square.at + within);
        if (pit_of_cell_[cell] == 0 && !mine_.blocks.is_air(cell)) pit_of_cell_[cell] = pit;
      });
    }
  }

  const Mine& mine_;
  const Grid& grid_;
  const MineNetwork& cells_;
  const model::Rounding& rounding_;
  const Squares& squares_;
  SquareNetwork arcs_;
  Coverage coverage_;
  double factor_ = 0;

  // By cell.
  std::vector<PitNumber> pit_of_cell_;
  std::vector<std::uint8_t> covered_;
  std::vector<std::uint8_t> open_air_;  // empty without air
  std::vector<std::uint8_t> earns_;

  std::vector<Cell> mined_squares_;
  std::vector<Node> taken_;  // the nodes of the mined squares and their blocks
  std::vector<Node> barred_squares_;
};

}  // namespace

std::vector<PitNumber> wide_pits(const Mine& mine, const MineNetwork& cells,
                                 const model::Rounding& rounding, const Squares& squares,
                                 const std::vector<PitNumber>& guide, const SolveOptions& options,
                                 const Context& context, RunRecord& record) {
  const Context silent{.stop = context.stop};
  const auto solve = [&](const closure::Problem& problem) {
    return closure::solve_nested(problem, options.algorithm, silent, record);
  };
  WidePits pits(mine, cells, rounding, squares);
  const std::size_t count = options.factors.size();
  for (PitNumber pit = 1; pit <= count; ++pit) {
    const double factor = options.factors[pit - 1].value();
    pits.open_air_above(guide, pit);
    // Subtracting one wraps "in no pit" around to the last of all.
    pits.grow(
        pit, factor, [&](Cell cell) { return static_cast<PitNumber>(guide[cell] - 1) < pit; },
        solve);
    pits.grow(
        pit, factor, [](Cell) { return false; }, solve);
    report_progress(context, "widening", static_cast<double>(pit) / static_cast<double>(count));
  }
  return pits.pit_of_cell();
}

}  // namespace pitcut::pits
