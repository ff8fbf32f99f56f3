#pragma once

#include <cstddef>
#include <pitcut/study.hpp>
#include <pitcut/sweep.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pitcut::sweep {

inline constexpr std::size_t max_scenarios = 100'000;

/// Reads "NAME=VALUES", as docs/sweeps.md describes it. Throws `InputError`.
[[nodiscard]] Axis parse_axis(std::string_view text);

/// Gives `study` one value of each axis. Throws `InputError`.
void apply(Study& study, std::span<const Axis> axes, std::span<const std::string> values);

}  // namespace pitcut::sweep
