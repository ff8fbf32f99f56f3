#include "tasks/movable_inputs.hpp"

#include <algorithm>
#include <cmath>

#include "economics/rock.hpp"
#include "study/economics_rules.hpp"
#include "support/runtime.hpp"

namespace pitcut::tasks {
namespace {

void scale_capacities(Study& study, double factor) {
  PlanOptions& options = study.analysis;
  if (options.mining_capacity) *options.mining_capacity *= factor;
  if (options.processing_capacity) *options.processing_capacity *= factor;
  for (auto& [process, capacity] : options.capacities) capacity *= factor;
}

double highest_recovery(const LoadedStudy& loaded) {
  const Valuer valuer = valuer_of(loaded);
  const economics::Terms& terms = valuer.rock().terms.value();
  double highest = 0;
  for (const economics::RockTerms& rock : terms.rocks) {
    for (const economics::ProcessTerms& process : rock.processes) {
      for (const auto& [figure, curve] : process.recoveries) {
        const std::size_t rows = figure.varies() ? valuer.rock().grades.front().size() : 1;
        for (std::size_t row = 0; row < rows; ++row) highest = std::max(highest, figure.of(row));
        for (const auto& point : curve) highest = std::max(highest, point.recovery);
      }
    }
  }
  return highest * terms.recovery_scale;
}

void add_economics(std::vector<MovableInput>& inputs, const ValueSettings& values,
                   const LoadedStudy& loaded) {
  for (const auto& [scale, name] : study::named_scales) {
    if (!responds_to(values, scale)) continue;
    inputs.push_back({std::string(name), [scale = scale](Study& study, double factor) {
                        study.values.scales.*scale *= factor;
                      }});
    // In steps of 0.01%, so that the change reads plainly.
    if (scale == &Scales::recovery) {
      inputs.back().most_rise =
          std::max(0.0, std::floor(1e4 / highest_recovery(loaded) + 1e-6) / 1e4 - 1);
    }
  }
  if (values.metals.size() < 2) return;
  for (const MetalPrice& metal : values.metals) {
    inputs.push_back({"price." + metal.name, [name = metal.name](Study& study, double factor) {
                        study.values.scales.metal_price.try_emplace(name, 1).first->second *=
                            factor;
                      }});
  }
}

void add_schedule(std::vector<MovableInput>& inputs, const PlanOptions& options) {
  inputs.push_back({"production_rate", scale_capacities});
  if (*options.discount_rate > 0) {
    inputs.push_back({"discount_rate", [](Study& study, double factor) {
                        *study.analysis.discount_rate *= factor;
                      }});
  }
  if (options.capital > 0) {
    inputs.push_back(
        {"capital", [](Study& study, double factor) { study.analysis.capital *= factor; }});
  }
  if (options.fixed_cost > 0) {
    inputs.push_back(
        {"fixed_cost", [](Study& study, double factor) { study.analysis.fixed_cost *= factor; }});
  }
}

}  // namespace

std::vector<MovableInput> movable_inputs(const Study& study, const LoadedStudy& loaded,
                                         const Context& context) {
  std::vector<MovableInput> inputs;
  add_economics(inputs, study.values, loaded);
  if (inputs.empty())
    log_note(context, "prices and costs stay: a column of values does not tell them apart");
  if (study.slopes.precedence.empty()) {
    inputs.push_back(
        {"slope", [](Study& moved, double degrees) { moved.slopes.offset += degrees; }, true});
  } else {
    log_note(context, "the slope stays: --precedence lists its arcs");
  }
  if (study.analysis.discount_rate) {
    add_schedule(inputs, study.analysis);
  } else {
    log_warning(context,
                "without --discount-rate and a capacity there is no NPV, so the pits are compared "
                "by their value");
  }
  return inputs;
}

}  // namespace pitcut::tasks
