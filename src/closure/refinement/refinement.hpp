#pragma once

// Finds more closures between those already known, by solving only the rings that they cut.

#include <memory>
#include <pitcut/algorithm.hpp>
#include <pitcut/context.hpp>
#include <span>
#include <vector>

#include "closure/refinement/ring.hpp"

namespace pitcut::closure {

/// Works in the current TBB arena. The network, the weights and the context must outlive it.
class Refinement {
 public:
  /// `ranks` are those of the optimal closures at `parameters`, which rise.
  Refinement(const Network& network, const RisingWeights& weights, Ties ties, bool vectorise,
             const Ranks& ranks, std::span<const Parameter> parameters, const Context& context);
  ~Refinement();

  /// Finds the closures at `parameters`, which rise, and are fewer than `rank::open`.
  void split_at(std::span<const Parameter> parameters, RunRecord& record);

  /// Splits the rings until each is one step. Their `by` are then all the parameters, after the
  /// first, at which the closure changes.
  void split_fully(RunRecord& record);

  /// From the inside out. The first closure is in none of them.
  [[nodiscard]] const std::vector<Ring>& rings() const { return rings_; }

  /// The ranks at `parameters`, which rise from the first of all to the last, and cut no ring.
  [[nodiscard]] Ranks ranks_at(std::span<const Parameter> parameters) const;

 private:
  struct Splitters;
  template <class Cuts>
  bool split_each(const Cuts& cuts_of, RunRecord& record);

  const RisingWeights& weights_;
  Ties ties_;
  const Context& context_;
  Ranks first_ranks_;
  std::vector<Ring> rings_;
  std::unique_ptr<Splitters> splitters_;
};

}  // namespace pitcut::closure
