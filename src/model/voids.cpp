#include "model/voids.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/strong_pattern.hpp"
#include "support/reject.hpp"

namespace pitcut::model {
namespace {

/// The share of a pit's tonnes or value that is worth stopping for.
constexpr double share_that_matters = 0.01;

double mean_cost_of_waste(const BlockModel& blocks) {
  double cost = 0;
  double count = 0;
  for (Cell cell = 0; cell < blocks.grid().cell_count(); ++cell) {
    const double value = blocks.value(cell, 0);
    cost -= std::min(value, 0.0);
    count += value < 0 ? 1 : 0;
  }
  return count > 0 ? cost / count : 0;
}

/// Whether some void has no rock over it that the pits leave. No other can be required.
bool exposes_a_void(const Mine& mine, const std::vector<PitNumber>& pit_of_cell) {
  std::vector<std::uint8_t> is_covered(pit_of_cell.size() / mine.blocks.grid().counts().k);
  for (Cell cell = pit_of_cell.size(); cell > 0;) {
    for (std::uint8_t& covered : is_covered) {
      if (mine.voids[--cell] != Void::none && covered == 0) return true;
      if (pit_of_cell[cell] == 0 && !mine.blocks.is_air(cell)) covered = 1;
    }
  }
  return false;
}

const char* describe(Void kind) {
  switch (kind) {
    case Void::weightless:
      return "weigh nothing but lie under rock";
    case Void::over_ore:
      return "are absent from a model that seems to hold ore alone";
    case Void::under_cover:
      return "lie between the model's top and the ground";
    default:
      return "are absent but lie under rock or below the ground";
  }
}

[[noreturn]] void refuse(const Mine& mine, const Pit& pit, std::size_t voids, Cell example) {
  const Vec3 at = mine.blocks.grid().centroid(example);
  const Void kind = mine.voids[example];
  reject(
      "the pit at factor {} has {} blocks, and passes for free through {} cells that {}, as at "
      "({:.10g}, {:.10g}, {:.10g}). If they are waste, give `fill` with its density{}; if they are "
      "empty, give `voids=air`",
      pit.factor.text(), pit.blocks, voids, describe(kind), at.x, at.y, at.z,
      kind == Void::over_ore ? ", and the ground as `topography`" : "");
}

}  // namespace

void refuse_voids(const Mine& mine, const PitSet& found) {
  if (mine.voids.empty() || !std::holds_alternative<SlopeCones>(mine.slopes)) return;
  if (!exposes_a_void(mine, found.pit_of_cell)) return;
  const std::vector<PitNumber> first_pit = first_pit_to_require(mine, found.pit_of_cell);
  const auto up_to_one = static_cast<std::size_t>(
      std::ranges::count_if(found.pits, [](const Pit& pit) { return pit.factor.value() <= 1; }));
  for (const std::size_t number : {std::max<std::size_t>(up_to_one, 1), found.pits.size()}) {
    std::size_t voids = 0;
    Cell example = 0;
    for (Cell cell = 0; cell < first_pit.size(); ++cell) {
      if (mine.voids[cell] == Void::none || first_pit[cell] == 0 || first_pit[cell] > number) {
        continue;
      }
      if (voids++ == 0) example = cell;
    }
    if (voids == 0) continue;
    const Pit& pit = found.pits[number - 1];
    const double as_blocks = static_cast<double>(voids) / share_that_matters;
    if (as_blocks > static_cast<double>(pit.blocks) ||
        as_blocks * mean_cost_of_waste(mine.blocks) > std::abs(pit.objective)) {
      refuse(mine, pit, voids, example);
    }
  }
}

}  // namespace pitcut::model
