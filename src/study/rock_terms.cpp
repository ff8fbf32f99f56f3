#include "study/rock_terms.hpp"

#include <algorithm>

#include "import/block_names.hpp"
#include "study/units.hpp"
#include "support/reject.hpp"

namespace pitcut::study {
namespace {

using economics::ProcessTerms;
using economics::Recovery;

Recovery recovery_in(const Treatment& treatment, const std::string& metal, const Parts& parts) {
  if (const auto rule = treatment.recovery_rules.find(metal);
      rule != treatment.recovery_rules.end()) {
    Recovery recovery{share_by_part(0, rule->second.column, "the recovery of " + metal, parts)};
    for (const auto& [grade, share] : rule->second.curve) recovery.curve.push_back({grade, share});
    return recovery;
  }
  const auto number = treatment.recovery.find(metal);
  return {PartFigure(number == treatment.recovery.end() ? 0 : number->second)};
}

PartFigure processing_cost(const ValueSettings& settings, const Process& process,
                           const Treatment* own, const Parts& parts) {
  const auto figure = [&](const std::optional<double>& number, const ScaledColumn& column) {
    return amount_by_part(number.value_or(0), column, "the cost of " + process.name, parts);
  };
  if (own != nullptr && is_given(own->cost, own->cost_column)) {
    return figure(own->cost, own->cost_column);
  }
  return is_given(settings.processing_cost, settings.processing_cost_column)
             ? figure(settings.processing_cost, settings.processing_cost_column)
             : figure(process.treatment.cost, process.treatment.cost_column);
}

ProcessTerms process_terms(const ValueSettings& settings, const Process& process,
                           const RockType* rock, const Parts& parts) {
  const Treatment* own = own_treatment(rock, process);
  const CutOffs& cut_offs = own != nullptr && !own->cut_offs.empty() ? own->cut_offs
                            : !process.treatment.cut_offs.empty()    ? process.treatment.cut_offs
                                                                     : settings.cut_offs;
  ProcessTerms terms{
      processing_cost(settings, process, own, parts).times(settings.scales.processing_cost)};
  for (const MetalPrice& metal : settings.metals) {
    const bool has_own = own != nullptr && gives_recovery(*own, metal.name);
    for (const auto& [name, grade] : cut_offs) {
      if (name.empty() || name == metal.name) {
        terms.cut_offs.emplace_back(terms.recoveries.size(), grade);
      }
    }
    terms.recoveries.push_back(recovery_in(has_own ? *own : process.treatment, metal.name, parts));
  }
  return terms;
}

}  // namespace

const Treatment* own_treatment(const RockType* rock, const Process& process) {
  if (rock == nullptr) return nullptr;
  const auto found = rock->treatments.find(process.name);
  return found == rock->treatments.end() ? nullptr : &found->second;
}

RockTerms rock_terms(const ValueSettings& settings, const RockType* rock, const Parts& parts) {
  const auto figure = [&](const std::optional<double>& number, const ScaledColumn& column,
                          const Message& what) {
    return amount_by_part(number.value_or(0), column, what, parts)
        .times(settings.scales.mining_cost);
  };
  RockTerms terms{
      rock != nullptr && is_given(rock->mining_cost, rock->mining_cost_column)
          ? figure(rock->mining_cost, rock->mining_cost_column, "a mining cost")
          : figure(settings.mining_cost, settings.mining_cost_column, "--mining-cost"),
      rock != nullptr && is_given(rock->rehabilitation, rock->rehabilitation_column)
          ? figure(rock->rehabilitation, rock->rehabilitation_column, "rehabilitation")
          : figure(settings.rehabilitation, settings.rehabilitation_column, "rehabilitation")};
  for (const Process& process : settings.processes) {
    terms.processes.push_back(process_terms(settings, process, rock, parts));
  }
  return terms;
}

double price_scale(const Scales& scales, const std::string& metal) {
  const auto own = scales.metal_price.find(metal);
  return scales.price * (own == scales.metal_price.end() ? 1 : own->second);
}

PartFigure net_price(const ValueSettings& settings, const MetalPrice& metal,
                     const SharedArray<double>& grades, const Parts& parts) {
  const std::string of = " of " + metal.name;
  const PartFigure price =
      is_given(settings.price, settings.price_column)
          ? amount_by_part(settings.price.value_or(0), settings.price_column, "--price", parts)
          : amount_by_part(metal.price, metal.price_column, "the price" + of, parts);
  const PartFigure selling_cost =
      amount_by_part(metal.selling_cost, metal.selling_cost_column, "the selling cost" + of, parts);
  const PartFigure payable =
      share_by_part(metal.payable, metal.payable_column, "the payable share" + of, parts);
  const PartFigure royalty =
      is_given(metal.royalty, metal.royalty_column)
          ? share_by_part(metal.royalty.value_or(0), metal.royalty_column, "the royalty" + of,
                          parts)
          : share_by_part(settings.royalty, settings.royalty_column, "the royalty", parts);

  if (!price.varies() && !selling_cost.varies() && price.of(0) < selling_cost.of(0)) {
    reject("metal \"{}\" sells for {}, which is less than its selling cost", metal.name,
           price.of(0));
  }
  const bool margin_varies = price.varies() || selling_cost.varies();
  for (std::size_t row = 0; margin_varies && row < parts.count(); ++row) {
    if (price.of(row) >= selling_cost.of(row) || grades[row] == 0) continue;
    if (parts.cell(row) == formats::no_cell) continue;
    reject("metal \"{}\" sells for {} in {}, which is less than its selling cost of {}", metal.name,
           price.of(row), importer::describe_cell(parts.source(), parts.cell(row)),
           selling_cost.of(row));
  }

  const double scale = price_scale(settings.scales, metal.name);
  const double metal_per_grade = metal_per_tonne_and_grade(metal);
  const auto net = [&](std::size_t row) {
    // Metal that a scale makes too cheap to sell is left unsold.
    const double margin = std::max(0.0, price.of(row) * scale - selling_cost.of(row));
    return metal_per_grade * margin * payable.of(row) * std::max(0.0, 1 - royalty.of(row));
  };
  if (!margin_varies && !payable.varies() && !royalty.varies()) return PartFigure(net(0));
  return PartFigure(1, tabulate<double>(parts.count(), net));
}

}  // namespace pitcut::study
