#pragma once

// First schedules, from the fractional one.
//
// Sorting blocks by their mean period in the LP says much, but not all. The LP mines a pit that is
// too large for one period in equal shares over several, and so reaches its ore sooner than whole
// blocks can. Which part of that pit to open first is the choice that matters most. Each start
// picks a block of ore in every such pit, and grows the pit outward from that block's cone.

#include <bitset>
#include <vector>

#include "schedule/blocks/relaxation.hpp"
#include "schedule/blocks/units.hpp"
#include "schedule/random.hpp"

namespace pitcut::schedule {

class Starts {
 public:
  /// Both must outlive this.
  Starts(const Units& units, const Relaxation& relaxation);

  /// It keeps the precedence, and fills the periods in turn up to their upper limits.
  [[nodiscard]] Draft draw(Random& random) const;

 private:
  /// A cone within its tier, as seen by a fixed sample of the tier's units.
  using Cone = std::bitset<512>;

  /// The units with one mean period.
  struct Tier {
    /// The first period that mines any of them.
    Period begin = 0;
    std::vector<Node> units{};
    std::vector<Node> ore{};
  };

  void sample_cones();
  [[nodiscard]] std::vector<Node> in_order(const Tier& tier, Random& random) const;

  const Units& units_;
  const Relaxation& relaxation_;
  std::vector<Tier> tiers_;  // in the order of mining
  std::vector<std::uint32_t> tier_of_;
  std::vector<Cone> cones_;
};

}  // namespace pitcut::schedule
