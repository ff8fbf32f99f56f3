#pragma once

#include <vector>

#include "schedule/blocks/groups.hpp"

namespace pitcut::schedule {

/// What a search moves. A unit is one block or, where blocks require each other in a cycle, all of
/// those. Each unit comes after all that it requires.
struct Units {
  explicit Units(const Candidates& candidates);

  /// The other end of a weak arc.
  struct Neighbour {
    Node unit;
    double cost;
  };

  const Candidates& blocks;
  Node count = 0;
  /// By block.
  std::vector<Node> unit_of;
  closure::Adjacency<Node> members;
  std::vector<std::uint8_t> must_mine;
  closure::Adjacency<Node> required;
  closure::Adjacency<Node> requiring;
  closure::Adjacency<Neighbour> weak_heads;
  closure::Adjacency<Neighbour> weak_tails;
};

/// A schedule as the search holds it.
struct Draft {
  /// By unit.
  std::vector<Period> periods{};
  /// By block. It means nothing for a block that is never mined.
  std::vector<std::uint8_t> destinations{};
};

}  // namespace pitcut::schedule
