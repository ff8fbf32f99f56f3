#include "output/named_figures.hpp"

namespace pitcut::output {

std::vector<NamedFigure> named_figures(const std::optional<Appraisal>& appraisal,
                                       const ValueSettings& values) {
  using Number = std::optional<double>;
  const Appraisal known = appraisal.value_or(Appraisal());
  std::vector<NamedFigure> figures{{"tonnes", known.tonnes},
                                   {"value", appraisal ? known.value : Number()},
                                   {"ore_tonnes", known.ore_tonnes}};
  const auto metal = [&](std::size_t index) {
    return index < known.metal.size() ? known.metal[index] : Number();
  };
  if (!values.grade.empty()) figures.push_back({"metal", metal(0)});
  for (std::size_t index = 0; index < values.metals.size(); ++index) {
    figures.push_back({"metal_" + values.metals[index].name, metal(index)});
  }
  figures.push_back({"npv", known.npv ? known.npv->value : Number()});
  figures.push_back({"life", known.npv ? known.npv->years : Number()});
  return figures;
}

Json figures_json(std::span<const NamedFigure> figures) {
  Json json = Json::object();
  for (const auto& [name, figure] : figures) json[name] = or_null(figure);
  return json;
}

}  // namespace pitcut::output
