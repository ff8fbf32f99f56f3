#pragma once

#include <optional>
#include <pitcut/appraisal.hpp>
#include <pitcut/study.hpp>
#include <span>
#include <string>
#include <vector>

#include "output/json_parts.hpp"

namespace pitcut::output {

struct NamedFigure {
  std::string name;
  std::optional<double> figure;
};

/// An appraisal under the names that the files of a sweep and a sensitivity use: tonnes, value,
/// ore_tonnes, metal_NAME, npv and life. The metal of `--grade` is just "metal", because a sweep
/// may vary its column.
[[nodiscard]] std::vector<NamedFigure> named_figures(const std::optional<Appraisal>& appraisal,
                                                     const ValueSettings& values);

[[nodiscard]] Json figures_json(std::span<const NamedFigure> figures);

}  // namespace pitcut::output
