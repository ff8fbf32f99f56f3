#pragma once

// A part is the piece of a problem that an engine solves: the nodes of one rank, its layer. Lower
// ranks count as taken and higher ranks as ruled out, so the part's soft arcs to them turn into
// weights. An arc in from a taken node is being paid for, and taking its head saves that cost; an
// arc out to a ruled-out node is broken as soon as its tail is taken.

#include <cstddef>
#include <span>
#include <vector>

#include "closure/problem.hpp"

namespace pitcut::closure {

/// Of more steps than this, a part visits only some; see parametric/ascent.hpp.
inline constexpr std::size_t most_steps_per_ascent = 32;

struct WeightChange {
  Node node;
  Weight amount;
};

struct Part {
  Rank layer = rank::open;
  /// Rising.
  std::vector<Rank> steps{};
  std::vector<Node> seeds{};
  /// What the soft arcs to other layers come to. A node may appear more than once.
  std::vector<WeightChange> boundary{};
  /// All nodes of a ring. Empty for the open layer, which is explored from its seeds.
  std::vector<Node> members{};
  /// Whether its flow will be kept, and revised as weights change.
  bool is_revised = false;
};

/// For each of a part's steps, the nodes that join the closure at it.
using Increments = std::vector<std::vector<Node>>;

/// The open layer, as one part.
[[nodiscard]] Part whole_open_part(const Problem& problem, const Ranks& ranks,
                                   const std::vector<Rank>& steps);

/// The open layer, as one part for each seed group, or whole if soft arcs join it to other layers.
[[nodiscard]] std::vector<Part> open_parts(const Problem& problem, const Ranks& ranks,
                                           const std::vector<Rank>& steps);

/// The ring between two closures already found. `members` share a rank, and no arc joins them to
/// another node of that rank.
[[nodiscard]] Part ring_part(const Problem& problem, const Ranks& ranks, std::vector<Node> members,
                             std::vector<Rank> steps);

}  // namespace pitcut::closure
