#pragma once

#include <functional>
#include <pitcut/analysis.hpp>
#include <pitcut/context.hpp>
#include <span>
#include <vector>

namespace pitcut::planning {

/// Throws `InputError` on options that contradict each other or the model, or that name a pit
/// beyond `pit_count`.
void require_valid(const PlanOptions& options, const BlockModel& blocks, std::size_t pit_count);

[[nodiscard]] PitNumber final_pit(std::span<const Pit> pits, const PlanOptions& options);

/// The NPV of pushbacks that end at these pits.
using NpvOf = std::function<double(std::span<const PitNumber>)>;

/// The pit that ends each pushback: those named, or else those chosen. The choice is the most even
/// in tonnes. With `npv_of`, it then moves one boundary at a time for as long as that raises NPV.
[[nodiscard]] std::vector<PitNumber> choose_pushbacks(std::span<const Pit> pits,
                                                      const PlanOptions& options,
                                                      const NpvOf& npv_of, const Context& context);

}  // namespace pitcut::planning
