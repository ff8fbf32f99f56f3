#pragma once

#include <vector>

#include "closure/engines/pseudoflow/pseudoflow.hpp"
#include "closure/refinement/ring.hpp"

namespace pitcut::closure {

/// Solves one ring at a time, on one thread, at a cost that depends on that ring alone.
class RingSplitter final : private Weights {
 public:
  /// Splitters that share `slots` may work on different rings at once.
  RingSplitter(const Network& network, const RisingWeights& weights, Ties ties, bool vectorise,
               SlotMap& slots);

  /// The rings that the closures at `cuts` make of a ring, from the inside out. The cuts must rise,
  /// and lie strictly between its two parameters.
  [[nodiscard]] std::vector<Ring> split(const Ring& ring, std::vector<Parameter> cuts,
                                        const Progress& progress);

 private:
  [[nodiscard]] Weight at(Node node, Rank step) const override {
    return weights_.at(node, cuts_[step - 1]);
  }
  [[nodiscard]] Part part_of(const Ring& ring) const;
  [[nodiscard]] Weight boundary_within_ring(Node node) const;

  const RisingWeights& weights_;
  Problem problem_;
  Pseudoflow solver_;
  std::vector<Parameter> cuts_;  // by step
  Ranks pieces_;                 // by node: its piece of the ring in hand, from 1; 0 outside it
};

}  // namespace pitcut::closure
