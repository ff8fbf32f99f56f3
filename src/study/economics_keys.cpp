// The keys of a study file's [economics].

#include "formats/text/encoding.hpp"
#include "study/study_keys.hpp"
#include "study/units.hpp"

namespace pitcut::study {
namespace {

class EconomicsReader {
 public:
  using Node = const StudyNode&;

  explicit EconomicsReader(Study& study) : study_(study) {}

  void read(Node table, const OptionKey& option) {
    ValueSettings& values = study_.values;
    table.read_keys({option("mining-cost", "mining-cost"),
                     number_key("cost-per-depth", values.cost_per_depth),
                     number_key("depth-from", values.depth_from, Range::any),
                     share_key("dilution", values.dilution), share_key("ore-loss", values.ore_loss),
                     each_key("metals", [&](Node node) { read_metal(node); }),
                     each_key("destinations", [&](Node node) { read_process(node); }),
                     text_key("rock-column", values.rock_column),
                     each_key("rocks", [&](Node node) { read_rock(node); })});
  }

 private:
  void read_metal(Node table) {
    MetalPrice metal{.name = table.key, .column = table.key};
    table.read_keys({text_key("column", metal.column), text_key("grade-unit", metal.grade_unit),
                     number_key("price", metal.price), text_key("price-unit", metal.price_unit),
                     number_key("selling-cost", metal.selling_cost)});
    table.require_keys({"grade-unit", "price", "price-unit"});
    at_node(table, [&] { return metal_per_tonne_and_grade(metal); });
    study_.values.metals.push_back(std::move(metal));
  }

  [[nodiscard]] Treatment treatment(Node table) const {
    Treatment found;
    std::vector<KeyHandler> recoveries;
    for (const MetalPrice& metal : study_.values.metals) {
      recoveries.push_back(
          {metal.name, [&](Node node) { found.recovery[metal.name] = node.as_share(); }});
    }
    table.read_keys({number_key("cost", found.cost),
                     {"recovery", [&](Node node) { node.read_keys(recoveries); }}});
    return found;
  }

  void read_process(Node table) {
    if (table.key == "waste" || table.key == "mining-cost") {
      table.refuse("a destination cannot be named " + formats::in_quotes(table.key) +
                   "; the waste dump is always there");
    }
    study_.values.processes.push_back({table.key, treatment(table)});
    table.require_keys({"cost", "recovery"});
  }

  void read_rock(Node table) {
    RockType& rock = study_.values.rock_types[table.key];
    std::vector<KeyHandler> handlers{number_key("mining-cost", rock.mining_cost)};
    for (const Process& process : study_.values.processes) {
      handlers.push_back(
          {process.name, [&](Node node) { rock.treatments[process.name] = treatment(node); }});
    }
    table.read_keys(handlers);
  }

  Study& study_;
};

}  // namespace

void read_economics(const StudyNode& table, const OptionKey& option, Study& study) {
  EconomicsReader(study).read(table, option);
}

}  // namespace pitcut::study
