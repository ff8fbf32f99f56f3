#pragma once

#include <pitcut/appraisal.hpp>
#include <pitcut/study.hpp>
#include <span>
#include <string>
#include <vector>

namespace pitcut::results {

/// Without an NPV.
[[nodiscard]] Appraisal appraise(const LoadedStudy& loaded, const Quantities& sums);

/// The pit that these pushbacks make up, with its NPV if the study has a discount rate.
[[nodiscard]] Appraisal appraise(const Study& study, const LoadedStudy& loaded,
                                 std::span<const Pushback> pushbacks, const Context& context);

/// The same for pushbacks that were chosen under other settings.
[[nodiscard]] Appraisal appraise_kept(const Study& study, const LoadedStudy& loaded,
                                      std::vector<PitNumber> pushback_of_cell,
                                      const Context& context);

struct NamedFigure {
  std::string name;
  std::optional<double> figure;
};

/// As the tables and records name them: tonnes, value, ore_tonnes, metal_NAME, npv and life. The
/// metal of `--grade` is plain "metal", as a sweep may vary its column.
[[nodiscard]] std::vector<NamedFigure> named_figures(const std::optional<Appraisal>& appraisal,
                                                     const ValueSettings& values);

}  // namespace pitcut::results
