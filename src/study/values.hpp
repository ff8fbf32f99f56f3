#pragma once

#include <functional>
#include <pitcut/study.hpp>
#include <vector>

#include "study/parts.hpp"

namespace pitcut::study {

struct Valuation {
  BlockValues values;
  std::vector<Metal> metals{};
  std::shared_ptr<const Ledger> ledger{};
};

/// Asks for a column to be read, unless its name is empty. `purpose` names the setting in messages.
using RequestColumn =
    std::function<void(const std::string& name, formats::Role role, std::string purpose)>;

void request_value_columns(const ValueSettings& values, const RequestColumn& request);

inline bool names_values(const ValueSettings& settings) {
  return !settings.value.empty() || !settings.revenue.empty() || !settings.grade.empty() ||
         !settings.metals.empty();
}

/// Whether the settings, or a column named "value", say what blocks are worth.
[[nodiscard]] bool has_values(const ValueSettings& settings, const ModelSource& source);

[[nodiscard]] Valuation value_blocks(const ValueSettings& settings, const Parts& parts,
                                     const Context& context);

/// The part of `value_blocks` for settings that list metals.
[[nodiscard]] Valuation value_metals(const ValueSettings& settings, const Parts& parts,
                                     const Context& context);

}  // namespace pitcut::study
