#pragma once

#include <memory>
#include <pitcut/analysis.hpp>
#include <pitcut/valuer.hpp>

namespace pitcut {

/// Stands in for `Valuer` until its callers have moved.
struct Ledger : Valuer {
  using Valuer::Valuer;
  virtual ~Ledger() = default;
};

inline std::shared_ptr<const Ledger> block_ledger(const BlockModel& blocks,
                                                  std::span<const Metal> metals) {
  return std::make_shared<const Ledger>(blocks, metals);
}

}  // namespace pitcut
