#include "tasks/inspect_rock.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "study/values.hpp"

namespace pitcut::tasks {
namespace {

Inspection::Grade inspect_grade(const Metal& metal, const BlockModel& blocks) {
  double content = 0;
  double highest = 0;
  for (Cell cell = 0; cell < metal.grade.size(); ++cell) {
    if (blocks.is_air(cell)) continue;
    content += blocks.tonnes()[cell] * metal.grade[cell];
    highest = std::max(highest, metal.grade[cell]);
  }
  return {metal.name, metal.grade_unit, content > 0 ? content / blocks.total_tonnes() : 0, highest,
          metal.metal_unit};
}

std::vector<Inspection::Resource> resources_of(const economics::Rock& rock,
                                               const BlockModel& blocks,
                                               std::span<const Metal> metals) {
  // Until the end, `metal` holds tonnes × grade.
  std::map<std::pair<std::size_t, std::size_t>, Inspection::Resource> by_labels;
  for (Cell cell = 0; cell < blocks.grid().cell_count(); ++cell) {
    if (blocks.is_air(cell)) continue;
    rock.parts.for_each(cell, [&](const economics::RockPart& part) {
      auto& resource = by_labels[{rock.types.rank_of(part), rock.classes.rank_of(part)}];
      ++resource.blocks;
      resource.tonnes += part.tonnes;
      resource.metal.resize(metals.size());
      for (std::size_t metal = 0; metal < metals.size(); ++metal) {
        resource.metal[metal] += part.tonnes * rock.grade(part, metal);
      }
    });
  }
  std::vector<Inspection::Resource> resources;
  for (auto& [labels, resource] : by_labels) {
    resource.rock_type = rock.types.name(labels.first);
    resource.resource_class = rock.classes.name(labels.second);
    for (std::size_t metal = 0; metal < metals.size(); ++metal) {
      resource.grades.push_back(resource.tonnes > 0 ? resource.metal[metal] / resource.tonnes : 0);
      resource.metal[metal] *= metals[metal].metal_per_tonne_and_grade;
    }
    resources.push_back(std::move(resource));
  }
  return resources;
}

}  // namespace

void inspect_rock(const Study& study, const LoadedStudy& loaded, Inspection& found) {
  const ValueSettings values = study::with_metals_listed(study.values);
  if (values.metals.empty() && values.rock_column.empty() && values.class_column.empty()) return;
  const BlockModel& blocks = loaded.mine.blocks;
  const study::Parts parts(*loaded.source, study);
  study::require_tonnes_for_grades(values, parts);
  const std::vector<Metal> metals = study::metals_of(values, parts);
  for (const Metal& metal : metals) found.grades.push_back(inspect_grade(metal, blocks));
  found.resources = resources_of(study::rock_of(values, parts), blocks, metals);
}

}  // namespace pitcut::tasks
