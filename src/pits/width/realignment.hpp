#pragma once

// Looks for a better wide pit by crediting the blocks in other ways.
//
// Where ore is narrower than a square, the optimal pit does not say which way to widen it, and
// blocks that are credited to different squares pay for none of them. A trial takes one low square
// as an axis, and credits each block in its cone to the square nearest to that axis. All other
// blocks follow the best pit so far. For a pit that is a funnel about the axis, these credits lose
// nothing, at whatever depth it stops. Each trial is one solve, and is kept if its pit is better.

#include <optional>
#include <pitcut/nested_pits.hpp>
#include <span>
#include <vector>

#include "pits/pit_solve.hpp"
#include "pits/width/square_network.hpp"

namespace pitcut::pits {

/// One factor's step. Squares are given by their nodes in a `SquareNetwork`.
struct WideStep {
  double factor;
  /// The blocks of the optimal pit.
  std::span<const Cell> optimal;
  /// Those of the pit before, and those that this step adds.
  std::span<const Node> earlier_squares;
  std::span<const Node> added_squares;
  /// By their first cells.
  std::span<const Cell> barred_squares;
};

/// How many trials a step is given: fewer as the pit and the model grow, and none for large ones.
[[nodiscard]] std::size_t realignment_trials(const Grid& grid, std::size_t pit_blocks,
                                             const solver::Tuning& tuning);

/// The arguments of the constructor must outlive this.
class Realignment final : private closure::Weights {
 public:
  Realignment(const PitSolve& solve, const WideStep& step);

  /// The squares to add in place of the step's, if any are found to be worth more.
  [[nodiscard]] std::optional<std::vector<Node>> better_squares(std::size_t trials,

                                                                const Context& context,
                                                                solver::Run& run);

 private:
  /// A block whose credit a trial chooses.
  struct Claim {
    Index3 at;
    /// The square that the best pit covers best.
    Index3 square{};
  };

  [[nodiscard]] Weight at(Node node, closure::Step step) const override;
  [[nodiscard]] Index3 square_at(Node node) const { return arcs_.cell_nodes().place(node).at; }
  [[nodiscard]] Node node_of(Index3 square) const {
    return arcs_.cell_nodes().node(square, SquareNetwork::square);
  }
  [[nodiscard]] std::vector<Cell> cells_of(std::span<const Node> squares) const;

  void force_kept_squares();
  void list_claims();
  void follow_best();
  [[nodiscard]] std::vector<Index3> axes() const;
  void credit_about(Index3 axis);
  [[nodiscard]] double worth_of(std::span<const Node> squares) const;

  const Mine& mine_;
  const Grid& grid_;
  const model::Rounding& rounding_;
  const Squares& squares_;
  const WideStep& step_;

  SquareNetwork arcs_;
  closure::Problem problem_;
  std::vector<bool> is_barred_;  // by the square's first cell
  std::vector<bool> is_kept_;    // by cell: mined in every trial
  std::vector<bool> earns_;      // by cell
  std::vector<Claim> claims_;
  std::vector<Node> best_;  // all the squares of the best pit, rising
};

}  // namespace pitcut::pits
