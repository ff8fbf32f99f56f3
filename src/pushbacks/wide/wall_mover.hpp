#pragma once

#include <optional>
#include <span>
#include <vector>

#include "pushbacks/design.hpp"
#include "pushbacks/wide/wall_shaper.hpp"
#include "schedule/random.hpp"

namespace pitcut::pushbacks {

/// Places the walls of wide pushbacks in one final pit, and moves them. Calls may run at once.
class WallMover {
 public:
  /// The pit that each pushback leaves, from the first to the final pit.
  using Pits = std::vector<Floors>;

  /// `rest` is the mine without the user's own pushbacks. The first three must outlive this, and
  /// the next two are as for `FinalPit`.
  WallMover(const BlockModel& blocks, const Mine& rest, const model::StrongPattern& slopes,
            std::span<const PitNumber> pit_of_cell, std::span<const PitNumber> ends,
            WallWidths widths);

  /// The pits at the `ends`, made wide from the last to the first. `walls` says which way.
  [[nodiscard]] Pits shaped(std::span<const Wall> walls) const;
  /// Whether the final pit had its width as it was.
  [[nodiscard]] bool is_whole(const Pits& pits) const {
    return pits.back() == final_pit_.floors_of(pits.size());
  }

  /// The same with one wall moved in or out by a bench or two, over a random part of its length.
  [[nodiscard]] Pits nudged(Pits pits, schedule::Random& random) const;

  /// By cell: the number of its pushback. Absent if the first leaves a block that must be mined.
  [[nodiscard]] std::optional<std::vector<PitNumber>> pushback_of_cell(const Pits& pits) const;

 private:
  const Grid& grid_;
  FinalPit final_pit_;
  WallShaper shaper_;
};

}  // namespace pitcut::pushbacks
