#pragma once

#include <vector>

#include "schedule/blocks/relaxation.hpp"
#include "schedule/blocks/units.hpp"

namespace pitcut::schedule {

/// The sizes that a search measures its temperatures and charges against, so that none of its
/// constants has a unit; and where it spends its work.
struct Scales {
  /// Treats all periods alike. Money is then what a typical block gains by coming a period sooner.
  explicit Scales(const Candidates& blocks);

  /// Turns the work and the heat to the periods in which a trial schedule falls short of the
  /// fractional one. Those are mostly the first few. In the others the LP's walls are nearly right,
  /// and heat would only spoil them.
  void focus(const Units& units, const Relaxation& relaxation, const Draft& trial);

  /// By period.
  std::vector<double> money;
  /// By period: how often each of its moves is tried, against those of other periods.
  std::vector<double> attention;
  /// By resource.
  std::vector<double> use;
};

}  // namespace pitcut::schedule
