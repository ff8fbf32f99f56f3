#pragma once

// What `pitcut verify` found, and how it is shown.

#include <optional>
#include <pitcut/study.hpp>
#include <pitcut/width_audit.hpp>
#include <span>
#include <string_view>
#include <vector>

#include "audit/breaches.hpp"

namespace pitcut::cli {

struct JudgedPit : audit::Verdict {
  /// Absent for a model without positions. Only the last pit and narrow ones list their benches.
  std::optional<WidthAudit> width{};
  /// Such as "slopes" or "gap"; empty if the pit passes.
  std::vector<std::string_view> failures{};

  /// Of the optimum's size, or of the objective's where the optimum is 0.
  [[nodiscard]] double gap_percent() const;
};

void print_verdicts(std::span<const JudgedPit> pits, const LoadedStudy& loaded);
void print_verdicts_as_json(std::span<const JudgedPit> pits, const LoadedStudy& loaded);

}  // namespace pitcut::cli
