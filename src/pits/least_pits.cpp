#include "pits/least_pits.hpp"

#include "model/strong_pattern.hpp"

namespace pitcut::pits {

std::optional<std::vector<PitNumber>> least_pits_holding(
    const Mine& mine, const std::vector<PitNumber>& pit_of_cell) {
  std::vector<PitNumber> least = model::first_pit_to_require(mine, pit_of_cell);
  for (Cell cell = 0; cell < least.size(); ++cell) {
    if (mine.blocks.is_air(cell)) least[cell] = 0;
    if (least[cell] != 0 && !mine.limits.empty() && mine.limits[cell] == Limit::must_leave) {
      return std::nullopt;
    }
  }
  return least;
}

}  // namespace pitcut::pits
