#include "output/json_parts.hpp"

#include <pitcut/options.hpp>
#include <pitcut/text.hpp>
#include <type_traits>
#include <variant>

namespace pitcut::output {

Json or_null(std::optional<double> number) { return number ? Json(*number) : Json(); }

Json basis_json(const Basis& basis) {
  const std::optional<Vec3>& size = basis.block_size;
  return {{"block_size", size ? Json{size->x, size->y, size->z} : Json()},
          {"slope", basis.slope},
          {"edge", basis.edge ? Json(name(*basis.edge)) : Json()},
          {"factor", basis.factor_name()}};
}

Json pit_json(const Pit& pit) {
  Json json{{"factor", pit.factor.value()}, {"blocks", pit.blocks}, {"tonnes", or_null(pit.tonnes)},
            {"objective", pit.objective},   {"value", pit.value},   {"penalty", pit.penalty}};
  if (pit.bound) json["bound"] = *pit.bound;
  return json;
}

Json width_json(const WidthFigures& figures, bool counted) {
  Json json{{"narrowest_floor", or_null(figures.narrowest_floor)}};
  if (counted) {
    json["narrow_blocks"] = figures.narrow_blocks;
    json["narrow_tonnes"] = or_null(figures.narrow_tonnes);
  }
  return json;
}

Json benches_json(const WidthAudit& audit, bool counted) {
  Json benches = Json::array();
  for (const BenchWidth& bench : audit.benches) {
    benches.push_back({{"bench", bench.bench}, {"blocks", bench.blocks}});
    benches.back().update(width_json(bench, counted));
  }
  return benches;
}

Json limit_costs_json(const LimitCosts& costs) {
  Json json{{"factor", costs.factor.value()}};
  const auto add = [&](const LimitCost& cost) {
    json[cost.limit] = {{"objective", cost.objective},
                        {"value", cost.value},
                        {"blocks", cost.blocks},
                        {"tonnes", or_null(cost.tonnes)}};
  };
  add(costs.all);
  for (const LimitCost& cost : costs.each) add(cost);
  return json;
}

Json solver_json(const RunRecord& ran) {
  return {{"engine", name(ran.engine)},
          {"graph", name(ran.graph)},
          {"method", name(ran.method)},
          {"instructions", ran.instructions},
          {"threads", ran.threads},
          {"solves", ran.solves},
          {"independent_parts", ran.independent_parts},
          {"auxiliary_nodes", ran.auxiliary_nodes},
          {"lazy_rounds", ran.lazy_rounds},
          {"lazy_arcs_added", ran.lazy_arcs_added},
          {"guessed_steps", ran.guessed_steps},
          {"regions", ran.regions}};
}

Json settings_json(const Study& study, Listing listing) {
  const auto as_json = []<class Value>(const Value& value) -> Json {
    if constexpr (std::is_same_v<Value, std::monostate>) {
      return {};
    } else {
      return value;
    }
  };
  Json json = Json::object();
  if (listing == Listing::all) json = {{"model", study.model.string()}, {"study", Json()}};
  for (const Option& option : option_table()) {
    if (listing == Listing::changed && !option.is_set_in(study)) continue;
    json[std::string(option.name)] = std::visit(as_json, option.get(study));
  }
  if (!study.file.empty()) json["study"] = study.file.string();
  return json;
}

std::string json_text(const Json& json) {
  // A file's name need not be valid UTF-8.
  std::string text = json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
  // JSON lets a few control characters stand as they are, which a terminal would act on.
  if (printable(text) == text) return text;
  return json.dump(2, ' ', true, Json::error_handler_t::replace) + '\n';
}

}  // namespace pitcut::output
