#pragma once

// The yearly schedule of a plan's pushbacks, and its cash flow.

#include <pitcut/api.h>

#include <cstdint>
#include <optional>
#include <pitcut/error.hpp>
#include <pitcut/planning.hpp>
#include <vector>

namespace pitcut {

inline constexpr int max_schedule_years = 1000;

/// The benches that one pushback works in one year, as the grid's k.
struct Working {
  PitNumber pushback = 0;
  int top_bench = 0;
  int bottom_bench = 0;
  double tonnes = 0;
};

struct Year {
  /// Its share of each bench that it works. Whole blocks are not counted.
  Quantities mined{};
  /// 1, or for the last year the share that it uses of its tightest capacity; 0 for year 0.
  double duration = 0;
  double capital = 0;
  double fixed_cost = 0;
  /// Feed capacity that goes unused in that time.
  double idle_tonnes = 0;
  std::vector<Working> workings{};

  /// Before discounting.
  [[nodiscard]] double cash() const { return mined.value - capital - fixed_cost; }
};

struct YearlySchedule {
  /// From year 0, which holds the capital alone. The cash of year n is divided by (1 + rate)ⁿ.
  std::vector<Year> years{};
  /// By cell; 0 for none. The blocks of a bench that lasts several years are shared evenly among
  /// them.
  std::vector<std::uint16_t> year_of_cell{};
  Npv npv{};
  /// Absent without capital, and unless exactly one rate makes the NPV zero.
  std::optional<double> irr{};
  /// The years until the cash to date is never again negative. Absent without capital, and if the
  /// cash ends negative.
  std::optional<double> payback{};
};

/// Requires a discount rate and a capacity. Warns of the years in which the plant runs short.
/// Throws `InputError`.
[[nodiscard]] PITCUT_API YearlySchedule schedule_plan(const Mine& mine, const Valuer& valuer,
                                                      const Plan& plan, const PlanOptions& options,
                                                      const Context& context = {});

}  // namespace pitcut
