#pragma once

// A closure problem whose every solution is a pit of the minimum width. Each cell has three nodes:
//
//   square  the square that starts here is mined. Requires its blocks, and the squares above it.
//   block   this block is mined, by whichever square. Bears its loss, and is its weak arcs' tail.
//   claim   the one square credited with this block is mined. Requires that square, earns the
//           block's gain, and is the head of the weak arcs into it.
//
// Losses and penalties are never understated, nor gains overstated, so the union of the squares is
// worth at least as much as the closure.

#include "pits/mine_network.hpp"
#include "pits/width/squares.hpp"

namespace pitcut::pits {

class SquareNetwork {
 public:
  /// In this order every arc leads to a higher node, which makes a guess quickest to correct.
  enum Plane { claim, square, block, plane_count };

  /// Each block starts credited to the square centred on it. Requires slope cones.
  SquareNetwork(const Mine& mine, const MineNetwork& cells, const model::Rounding& rounding,
                const Squares& squares);

  [[nodiscard]] const CellNodes& cell_nodes() const { return cell_nodes_; }
  [[nodiscard]] const closure::Network& network() const { return network_; }

  /// The square that a block's claim requires.
  [[nodiscard]] Index3 credited(Index3 at) const {
    const int place = stencil_of_[cell_nodes_.node(at, claim)] - first_claim_stencil;
    return at - Index3{place % size_.i, place / size_.i, 0};
  }

  /// Changes the arc out of a block's claim. No solver may be running on the network.
  void credit(Index3 at, Index3 to_square) {
    const Index3 within = at - to_square;
    stencil_of_[cell_nodes_.node(at, claim)] = first_claim_stencil + within.i + within.j * size_.i;
  }

 private:
  static constexpr std::uint32_t first_claim_stencil = 1;  // stencil 0, the blocks', is empty

  [[nodiscard]] closure::ImplicitArcs implicit_arcs(const Mine& mine, const MineNetwork& cells,
                                                    const model::Rounding& rounding,
                                                    const Squares& squares);

  Index3 size_;
  CellNodes cell_nodes_;
  ZeroedArray<std::uint32_t> stencil_of_;  // the network borrows it
  closure::Network network_;
};

}  // namespace pitcut::pits
