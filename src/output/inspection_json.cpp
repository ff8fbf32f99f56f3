#include <pitcut/inspect.hpp>

#include "output/json_parts.hpp"

namespace pitcut {
namespace {

using output::Json;

void add_table(const Inspection::Table& table, Json& json) {
  json.update({{"layout", table.layout},
               {"delimiter", table.delimiter},
               {"decimal", table.decimal},
               {"rows", table.rows},
               {"columns", table.columns}});
  if (!table.xyz.empty()) json["xyz"] = table.xyz;
  if (!table.ijk.empty()) json["ijk"] = table.ijk;
  if (!table.sides.empty()) json["sides"] = table.sides;
}

void add_grid(const Grid& grid, const Inspection& found, Json& json) {
  const auto [i, j, k] = grid.counts();
  json["grid"] = {i, j, k};
  if (!found.has_block_size) return;
  const Vec3 size = grid.block_size();
  const Vec3 corner = grid.corner();
  json.update({{"block_size", {size.x, size.y, size.z}},
               {"origin", {corner.x, corner.y, corner.z}},
               {"rotation", grid.azimuth()},
               {"sub_blocks", found.has_sub_blocks}});
}

void add_blocks(const Inspection& found, Json& json) {
  json.update({{"blocks", found.blocks},
               {"filled", found.filled},
               {"air", found.air},
               {"absent_below_ground", found.absent_below_ground},
               {"tonnes", output::or_null(found.tonnes)}});
  for (const Inspection::Grade& grade : found.grades) {
    json["grades"][grade.metal] = {{"mean", grade.mean},
                                   {"highest", grade.highest},
                                   {"unit", grade.unit},
                                   {"metal_unit", grade.metal_unit}};
  }
  if (!found.values) return;
  json["values"] = {{"positive_blocks", found.values->positive_blocks},
                    {"positive", found.values->positive},
                    {"total", found.values->total}};
}

void add_resources(const Inspection& found, Json& json) {
  for (const Inspection::Resource& resource : found.resources) {
    Json entry{{"rock_type", resource.rock_type},
               {"class", resource.resource_class},
               {"blocks", resource.blocks},
               {"tonnes", found.tonnes ? Json(resource.tonnes) : Json()}};
    for (std::size_t metal = 0; metal < found.grades.size(); ++metal) {
      entry["grades"][found.grades[metal].metal] = resource.grades[metal];
      entry["metal"][found.grades[metal].metal] = resource.metal[metal];
    }
    json["resources"].push_back(std::move(entry));
  }
}

void add_arcs(const Inspection& found, Json& json) {
  if (!found.walls.empty()) {
    json.update(
        {{"benches", found.benches}, {"slope_rule", found.is_layered ? "layered" : "lower-block"}});
  }
  for (const Inspection::Wall& wall : found.walls) {
    json["slopes"].push_back(
        {{"slope", wall.slope.text()}, {"asked", wall.asked}, {"achieved", wall.achieved}});
  }
  if (found.arcs)
    json.update({{"strong_arcs", found.arcs->strong}, {"weak_arcs", found.arcs->weak}});
  if (!found.limits) return;
  json["limits"] = {{"must_mine", found.limits->must_mine},
                    {"must_leave", found.limits->must_leave}};
}

}  // namespace

std::string inspection_json(const Inspection& found) {
  Json json{{"format", 1}};
  add_table(found.table, json);
  if (found.grid) add_grid(*found.grid, found, json);
  add_blocks(found, json);
  add_resources(found, json);
  add_arcs(found, json);
  json.update({{"warnings", found.warnings}, {"seconds", {{"read", found.seconds_reading}}}});
  return output::json_text(json);
}

}  // namespace pitcut
