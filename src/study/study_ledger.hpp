#pragma once

#include <pitcut/study.hpp>

namespace pitcut::study {

/// Stands in for `Valuer` until its callers have moved.
struct StudyLedger : Ledger {
  [[nodiscard]] static bool describes(const LoadedStudy& /*loaded*/) { return false; }
};

}  // namespace pitcut::study
