// The JSON of the structures that several files share.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <pitcut/algorithm.hpp>
#include <pitcut/basis.hpp>
#include <pitcut/limit_costs.hpp>
#include <pitcut/pit_set.hpp>
#include <pitcut/study.hpp>
#include <pitcut/width_audit.hpp>
#include <string>

namespace pitcut::output {

using Json = nlohmann::ordered_json;

[[nodiscard]] Json or_null(std::optional<double> number);

[[nodiscard]] Json basis_json(const Basis& basis);

[[nodiscard]] Json pit_json(const Pit& pit);

/// `counted` says whether a width was audited. Narrow blocks are listed only then.
[[nodiscard]] Json width_json(const WidthFigures& figures, bool counted);
[[nodiscard]] Json benches_json(const WidthAudit& audit, bool counted);

[[nodiscard]] Json limit_costs_json(const LimitCosts& costs);

[[nodiscard]] Json solver_json(const RunRecord& ran);

enum class Listing { all, changed };

/// The options by name: all, with null for those unset, or only those changed from their defaults.
[[nodiscard]] Json settings_json(const Study& study, Listing listing);

/// Indented, and ending in a line break.
[[nodiscard]] std::string json_text(const Json& json);

}  // namespace pitcut::output
