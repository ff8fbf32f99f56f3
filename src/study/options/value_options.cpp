// The options that say what blocks weigh and are worth.
#include <optional>
#include <utility>

#include "study/options/option_groups.hpp"
#include "study/options/option_kinds.hpp"

namespace pitcut::study {
namespace {

void clear_density(Study& study) { study.values.density.clear(); }
void clear_tonnes(Study& study) { study.values.tonnes.clear(); }

/// Fill is valued by the mining cost, wherever the blocks' values come from.
void keep_only_weights(Study& study) {
  const ValueSettings before = std::exchange(study.values, {});
  study.values.tonnes = before.tonnes;
  study.values.density = before.density;
  study.values.fraction = before.fraction;
  if (study.read.fill) study.values.mining_cost = before.mining_cost;
}

void keep_two_columns(Study& study) {
  const ValueSettings before = study.values;
  keep_only_weights(study);
  study.values.revenue = before.revenue;
  study.values.cost = before.cost;
}

void keep_grade_economics(Study& study) {
  ValueSettings& values = study.values;
  const std::optional<double> mining_cost = values.mining_cost;
  if (!values.metals.empty()) keep_only_weights(study);
  values.mining_cost = mining_cost;
  values.value = values.revenue = values.cost = "";
}

}  // namespace

OptionGroup value_options() {
  return {
      "Block values",
      tasks_with_a_mine,
      {
          text_option({"tonnes", "COL", "a column named tonnes is found by itself",
                       Variation::words, clear_density},
                      PITCUT_FIELD(values.tonnes)),
          text_option({"density", "COL|NUMBER", "tonnes are density times volume", Variation::words,
                       clear_tonnes},
                      PITCUT_FIELD(values.density)),
          text_option({"fraction", "COL", "the share of each block that is rock; scales its tonnes",
                       Variation::words},
                      PITCUT_FIELD(values.fraction)),
          text_option(
              {"value", "COL",
               "block value, or A,B for the best of several; a factor scales the positive ones",
               Variation::words, keep_only_weights},
              PITCUT_FIELD(values.value)),
          text_option({"revenue", "COL", "value = factor * revenue - cost", Variation::words,
                       keep_two_columns},
                      PITCUT_FIELD(values.revenue)),
          text_option({"cost", "COL", "goes with --revenue", Variation::words, keep_two_columns},
                      PITCUT_FIELD(values.cost)),
          text_option({"grade", "COL", "value = tonnes * max(factor * A * grade - P - M, -M)",
                       Variation::words, keep_grade_economics},
                      PITCUT_FIELD(values.grade)),
          number_option(
              {"price", "A", "net price, per tonne of ore and unit of grade", Variation::numbers},
              Range::not_negative, PITCUT_FIELD(values.price)),
          number_option({"processing-cost", "P", "per tonne of ore", Variation::numbers},
                        Range::not_negative, PITCUT_FIELD(values.processing_cost)),
          number_option({"mining-cost", "M", "per tonne of rock", Variation::numbers},
                        Range::not_negative, PITCUT_FIELD(values.mining_cost)),
      }};
}

}  // namespace pitcut::study
