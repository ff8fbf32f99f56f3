#include "study/units.hpp"

#include <initializer_list>

#include "support/reject.hpp"
#include "support/spelling.hpp"

namespace pitcut::study {
namespace {

constexpr double grams_per_ounce = 31.1034768;  // troy
constexpr double grams_per_pound = 453.59237;
constexpr double tonnes_per_short_ton = 0.90718474;

double grams_in(const std::string& unit, std::string_view what, const MetalPrice& metal,
                std::initializer_list<std::pair<std::string_view, double>> units) {
  std::string known;
  for (const auto& [name, grams] : units) {
    if (name == lower_case(unit)) return grams;
    known += fmt::format("{}\"{}\"", known.empty() ? "" : ", ", name);
  }
  reject("the {} of metal \"{}\" must be one of {}, not \"{}\"", what, metal.name, known, unit);
}

double grams_per_tonne_and_grade(const MetalPrice& metal) {
  return grams_in(metal.grade_unit, "grade-unit", metal,
                  {{"%", 1e4},
                   {"g/t", 1},
                   {"ppm", 1},
                   {"ppb", 1e-3},
                   {"kg/t", 1e3},
                   {"oz/t", grams_per_ounce},
                   {"oz/st", grams_per_ounce / tonnes_per_short_ton},
                   {"lb/t", grams_per_pound},
                   {"fraction", 1e6}});
}

}  // namespace

double grade_of_pure_metal(const MetalPrice& metal) {
  return 1e6 / grams_per_tonne_and_grade(metal);
}

std::string metal_unit(const MetalPrice& metal) {
  if (!metal.price_unit.empty() || metal.grade_unit.empty()) return metal.price_unit;
  const std::string unit = lower_case(metal.grade_unit);
  return unit == "g/t" || unit == "ppb" || unit.starts_with("oz") ? "oz" : "t";
}

double metal_per_tonne_and_grade(const MetalPrice& metal) {
  if (metal.grade_unit.empty()) return 1;
  return grams_per_tonne_and_grade(metal) /
         grams_in(
             metal_unit(metal), "price-unit", metal,
             {{"t", 1e6}, {"kg", 1e3}, {"g", 1}, {"lb", grams_per_pound}, {"oz", grams_per_ounce}});
}

}  // namespace pitcut::study
