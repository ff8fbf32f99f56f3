#pragma once

#include <pitcut/api.h>

#include <memory>
#include <pitcut/analysis.hpp>
#include <pitcut/block_model.hpp>
#include <pitcut/error.hpp>
#include <pitcut/quantities.hpp>
#include <span>
#include <string>
#include <vector>

namespace pitcut {

/// What mining each block yields at factor 1. All of a plan's figures come from one.
class PITCUT_API Ledger {
 public:
  virtual ~Ledger() = default;

  /// The destinations other than the waste dump, in the order of `Quantities::feeds`.
  [[nodiscard]] virtual std::vector<std::string> processes() const = 0;

  /// Zeros, with a place for each metal and process.
  [[nodiscard]] virtual Quantities nothing() const = 0;

  /// Requires a cell that is not air, and sums that began as `nothing()`. Calls may run at once.
  virtual void add(Cell cell, Quantities& sums) const = 0;
};

/// Each block goes whole to its best destination, which receives it as it lies. Throws `InputError`
/// unless the grades are by cell.
[[nodiscard]] PITCUT_API std::shared_ptr<const Ledger> block_ledger(const BlockModel& blocks,
                                                                    std::span<const Metal> metals);

}  // namespace pitcut
