#pragma once

#include <cstddef>
#include <vector>

#include "closure/network.hpp"
#include "schedule/blocks/candidates.hpp"

namespace pitcut::schedule {

/// A division of blocks into groups, which are numbered from 0.
struct Groups {
  /// All in one group.
  explicit Groups(std::size_t blocks) : of(blocks) {}

  /// The blocks of an old group that have one key.
  struct Piece {
    Node group;
    std::size_t key;
  };

  /// Splits the groups by `key_of(block)`, which is below `keys`. Returns what each new one is.
  template <class KeyOf>
  std::vector<Piece> split(std::size_t keys, const KeyOf& key_of) {
    std::vector<Node> number_of(count * keys, closure::no_node);
    std::vector<Piece> pieces;
    for (Node block = 0; block < of.size(); ++block) {
      const std::size_t key = key_of(block);
      Node& number = number_of[of[block] * keys + key];
      if (number == closure::no_node) {
        number = pieces.size();
        pieces.push_back({of[block], key});
      }
      of[block] = number;
    }
    count = pieces.size();
    return pieces;
  }

  /// By block.
  std::vector<Node> of;
  Node count = 1;
};

/// Makes each group one block, with the sums of its members and all their arcs to other groups.
[[nodiscard]] Candidates grouped(const Candidates& blocks, const Groups& groups);

}  // namespace pitcut::schedule
