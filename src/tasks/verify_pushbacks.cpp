#include "tasks/verify_pushbacks.hpp"

#include <algorithm>

#include "audit/breaches.hpp"
#include "audit/width_audit.hpp"
#include "model/checks.hpp"
#include "support/reject.hpp"

namespace pitcut::tasks {
namespace {

void add_breach(Breaches& breaches, Cell cell) {
  ++breaches.blocks;
  if (breaches.examples.size() < Breaches::most_examples) breaches.examples.push_back({cell});
}

/// Returns a verdict for each pushback with its blocks and nesting filled in, and the number of the
/// pit that the pushbacks make up.
std::pair<std::vector<PushbackVerdict>, PitNumber> match_to_pits(
    const BlockModel& blocks, std::span<const PitNumber> pit_of_cell,
    std::span<const PitNumber> pushback_of_cell) {
  std::vector<PushbackVerdict> verdicts;
  PitNumber final_pit = 1;
  for (Cell cell = 0; cell < pit_of_cell.size(); ++cell) {
    const PitNumber pushback = pushback_of_cell[cell];
    if (pushback == 0 || blocks.is_air(cell)) continue;
    if (pushback > max_pushbacks) {
      reject("there is a pushback {}, and there can be at most {}", pushback, max_pushbacks);
    }
    if (pushback > verdicts.size()) verdicts.resize(pushback);
    ++verdicts[pushback - 1].blocks;
    if (pit_of_cell[cell] == 0) add_breach(verdicts[pushback - 1].nesting, cell);
    final_pit = std::max(final_pit, pit_of_cell[cell]);
  }
  for (Cell cell = 0; cell < pit_of_cell.size() && !verdicts.empty(); ++cell) {
    const bool is_inside = pit_of_cell[cell] != 0 && pit_of_cell[cell] <= final_pit;
    if (is_inside && pushback_of_cell[cell] == 0 && !blocks.is_air(cell)) {
      add_breach(verdicts.back().nesting, cell);
    }
  }
  return {std::move(verdicts), final_pit};
}

}  // namespace

void judge_pushbacks(const Study& study, const LoadedStudy& loaded,
                     std::span<const PitNumber> pit_of_cell,
                     std::span<const PitNumber> pushback_of_cell, std::span<Verdict> verdicts,
                     const Context& context) {
  const Mine& mine = loaded.mine;
  model::require_length(pushback_of_cell.size(), pit_of_cell.size(), "pushback numbers");
  auto [pushbacks, final_pit] = match_to_pits(mine.blocks, pit_of_cell, pushback_of_cell);
  if (pushbacks.empty()) return;

  const std::optional<double>& required = study.analysis.pushback_width;
  std::optional<double> width =
      study.solve.min_width ? study.solve.min_width : study.analysis.audit_width;
  if (required) width = required;
  const auto slopes = audit::slope_breaches(mine, pushback_of_cell, pushbacks.size(), context);
  const auto limits = audit::limit_breaches(mine, pushback_of_cell, pushbacks.size());
  for (std::size_t at = 0; at < pushbacks.size(); ++at) {
    PushbackVerdict& verdict = pushbacks[at];
    verdict.slopes = slopes[at];
    verdict.limits = limits[at];
    if (loaded.has_positions) {
      verdict.width = audit::audit_strip(mine.blocks, pushback_of_cell, at + 1, width, context);
    }
    list_failures(verdict, required.has_value());
  }
  verdicts[final_pit - 1].pushbacks = std::move(pushbacks);
}

}  // namespace pitcut::tasks
