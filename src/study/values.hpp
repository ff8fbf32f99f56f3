#pragma once

#include <functional>
#include <pitcut/study.hpp>
#include <vector>

#include "economics/rock.hpp"
#include "study/economics_rules.hpp"
#include "study/parts.hpp"

namespace pitcut::study {

struct Valuation {
  BlockValues values;
  std::vector<Metal> metals{};
};

/// Asks for a column to be read, unless its name is empty. `purpose` names the setting in messages.
using RequestColumn =
    std::function<void(const std::string& name, formats::Role role, const Message& purpose)>;

void request_value_columns(const ValueSettings& values, const RequestColumn& request);

inline bool names_values(const ValueSettings& settings) {
  return !settings.value.empty() || !settings.revenue.empty() || names_grades(settings);
}

/// Whether the settings, or a column named "value", say what blocks are worth. Grades without a
/// price do not.
[[nodiscard]] bool has_values(const ValueSettings& settings, const ModelSource& source);

[[nodiscard]] Valuation value_blocks(const ValueSettings& settings, const Parts& parts,
                                     const Context& context);

/// Throws `InputError` if the settings name grades, and the model has no tonnes.
void require_tonnes_for_grades(const ValueSettings& settings, const Parts& parts);

/// `--grade` and its figures as one metal without units and one process that recovers all of it.
/// Other settings are returned as they are.
[[nodiscard]] ValueSettings with_metals_listed(ValueSettings settings);

/// The grades that `settings` lists, by cell.
[[nodiscard]] std::vector<Metal> metals_of(const ValueSettings& settings, const Parts& parts);

/// The parts, labels and grades of the model, as yet without money. `settings` must list its
/// metals.
[[nodiscard]] economics::Rock rock_of(const ValueSettings& settings, const Parts& parts);

}  // namespace pitcut::study
