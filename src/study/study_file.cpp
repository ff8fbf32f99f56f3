// The keys of a study file. docs/study-file.md is their reference.

#include <algorithm>
#include <pitcut/options.hpp>
#include <set>

#include "formats/text/encoding.hpp"
#include "study/study_node.hpp"
#include "study/units.hpp"

namespace pitcut {
namespace study {
namespace {

using Handler = StudyNode::Handler;
using Node = const StudyNode&;

constexpr int format_version = 1;

Handler text(std::string key, std::string& into) {
  return {std::move(key), [&into](Node node) { into = node.as_text(); }};
}

template <class Number>
Handler number(std::string key, Number& into, Range range = Range::not_negative) {
  return {std::move(key), [&into, range](Node node) { into = node.as_number(range); }};
}

Handler share(std::string key, double& into) {
  return {std::move(key), [&into](Node node) { into = node.as_share(); }};
}

/// A table whose keys are the user's own names.
Handler each(std::string key, std::function<void(Node)> read) {
  return {std::move(key), [read = std::move(read)](Node node) {
            for (Node entry : node.as_table()) read(entry);
          }};
}

/// Runs `work`, and places any error of its at `node`.
template <class Work>
auto at(Node node, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    node.refuse(error.what());
  }
}

Polygon polygon(Node node) {
  if (node.kind == StudyNode::Kind::text) return {.file = node.as_path()};
  Polygon polygon;
  for (Node corner : node.as_list()) {
    if (corner.kind != StudyNode::Kind::list || corner.children.size() != 2) {
      corner.refuse("each corner of a polygon in " + node.path + " must be [x, y]");
    }
    polygon.corners.push_back(
        {corner.children[0].as_number(Range::any), corner.children[1].as_number(Range::any), 0});
  }
  if (polygon.corners.size() < 3) node.refuse(node.path + " needs at least 3 corners");
  return polygon;
}

class Reader {
 public:
  Study read(Node root) && {
    require_format(root);
    std::vector<Handler> handlers{
        {"format", [](Node) {}},
        {"model", [&](Node node) { study_.model = node.as_path(); }},
        {"economics", [&](Node node) { read_economics(node); }},
        {"slopes", [&](Node node) { read_slopes(node); }},
        {"limits", [&](Node node) { read_limits(node); }},
        {"penalty-scope", [&](Node node) { read_scope(node); }},
    };
    for (const Option& one : option_table()) handlers.push_back(option(one.name, one.name));
    root.read_keys(handlers);
    return std::move(study_);
  }

 private:
  static void require_format(Node root) {
    const auto format = std::find_if(root.children.begin(), root.children.end(),
                                     [](Node node) { return node.key == "format"; });
    if (format == root.children.end()) {
      root.refuse(fmt::format("a study file must start with: format = {}", format_version));
    }
    if (format->as_number(Range::any) == format_version) return;
    format->refuse(
        fmt::format("the study has format {}, and this version of pitcut reads format {}",
                    format->text, format_version));
  }

  /// A key that stands for a command-line option.
  Handler option(std::string_view key, std::string_view name) {
    const Option& meant = option_named(name);
    return {std::string(key), [this, &meant](Node node) {
              if (!given_.insert(meant.name).second) node.refuse(node.path + " is given twice");
              const std::string value = meant.path ? node.as_path().string() : node.as_option();
              at(node, [&] { meant.set(study_, value); });
            }};
  }

  void read_economics(Node table) {
    ValueSettings& values = study_.values;
    table.read_keys(
        {option("mining-cost", "mining-cost"), number("cost-per-depth", values.cost_per_depth),
         number("depth-from", values.depth_from, Range::any), share("dilution", values.dilution),
         share("ore-loss", values.ore_loss), each("metals", [&](Node node) { read_metal(node); }),
         each("destinations", [&](Node node) { read_process(node); }),
         text("rock-column", values.rock_column),
         each("rocks", [&](Node node) { read_rock(node); })});
  }

  void read_metal(Node table) {
    MetalPrice metal{.name = table.key, .column = table.key};
    table.read_keys({text("column", metal.column), text("grade-unit", metal.grade_unit),
                     number("price", metal.price), text("price-unit", metal.price_unit),
                     number("selling-cost", metal.selling_cost)});
    table.require_keys({"grade-unit", "price", "price-unit"});
    at(table, [&] { return metal_per_tonne_and_grade(metal); });
    study_.values.metals.push_back(std::move(metal));
  }

  [[nodiscard]] Treatment treatment(Node table) const {
    Treatment found;
    std::vector<Handler> recoveries;
    for (const MetalPrice& metal : study_.values.metals) {
      recoveries.push_back(
          {metal.name, [&](Node node) { found.recovery[metal.name] = node.as_share(); }});
    }
    table.read_keys(
        {number("cost", found.cost), {"recovery", [&](Node node) { node.read_keys(recoveries); }}});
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
    std::vector<Handler> handlers{number("mining-cost", rock.mining_cost)};
    for (const Process& process : study_.values.processes) {
      handlers.push_back(
          {process.name, [&](Node node) { rock.treatments[process.name] = treatment(node); }});
    }
    table.read_keys(handlers);
  }

  void read_slopes(Node table) {
    SlopeSettings& slopes = study_.slopes;
    table.read_keys(
        {option("slope", "slope"), option("benches", "benches"), option("column", "slope-column"),
         text("zone-column", slopes.zone_column), each("zones", [&](Node node) {
           slopes.zones[node.key] = at(node, [&] { return Slope::parse(node.as_option()); });
         })});
  }

  void read_limits(Node table) {
    LimitSettings& limits = study_.limits;
    const auto exclusions = [&](Node node) {
      for (Node zone : node.as_list()) limits.exclusions.push_back(polygon(zone));
    };
    table.read_keys({{"lease", [&](Node node) { limits.lease = polygon(node); }},
                     {"exclusions", exclusions},
                     option("lowest-bench", "lowest-bench"),
                     text("must-mine", limits.must_mine),
                     text("must-leave", limits.must_leave),
                     text("already-mined", limits.already_mined)});
  }

  void read_scope(Node table) {
    PenaltySettings& penalty = study_.penalty;
    table.read_keys({option("below", "penalty-below"), option("column", "penalty-column"),
                     option("narrower-than", "penalty-narrower-than"),
                     text("zone-column", penalty.zone_column), each("zones", [&](Node node) {
                       penalty.zones[node.key] = node.as_number(Range::not_negative);
                     })});
  }

  Study study_;
  std::set<std::string_view> given_;
};

}  // namespace
}  // namespace study

Study read_study(const std::filesystem::path& file) {
  Study study = study::Reader().read(study::parse_study_file(file));
  study.file = file;
  return study;
}

}  // namespace pitcut
