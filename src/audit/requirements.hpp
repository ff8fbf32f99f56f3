#pragma once

#include <cstdint>
#include <pitcut/mine.hpp>
#include <vector>

namespace pitcut::audit {

/// A mine's strong arcs, stored, for following chains of them through blocks and air alike.
class Requirements {
 public:
  /// Throws `TooLarge`.
  explicit Requirements(const Mine& mine);

  /// Offers `enter` each cell one arc from `start`, and goes on from those that it accepts. It must
  /// accept no cell twice.
  template <class Enter>
  void spread(Cell start, Enter enter) const {
    std::vector<Cell> pending;
    for (Cell cell = start;; pending.pop_back()) {
      for (std::uint64_t arc = first_[cell]; arc < first_[cell + 1]; ++arc) {
        if (enter(heads_[arc])) pending.push_back(heads_[arc]);
      }
      if (pending.empty()) return;
      cell = pending.back();
    }
  }

 private:
  std::vector<std::uint64_t> first_;  // by cell, then the end: where its arcs start in heads_
  std::vector<Cell> heads_;
};

}  // namespace pitcut::audit
