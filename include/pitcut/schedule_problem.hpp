#pragma once

#include <pitcut/api.h>

#include <cstddef>
#include <cstdint>
#include <pitcut/context.hpp>
#include <pitcut/error.hpp>
#include <pitcut/mine.hpp>
#include <span>
#include <string>
#include <vector>

namespace pitcut {

inline constexpr std::size_t max_periods = 1000;
inline constexpr std::size_t max_destinations = 64;
inline constexpr std::size_t max_resources = 256;

/// A value this low, or minus infinity, forbids a block's destination.
inline constexpr double forbidding_value = -1e18;

/// Something that each period may use only so much of, or must use enough of. Amounts may have
/// either sign, so a limit on grade is one too: tonnes × (grade − limit), at most 0.
struct Resource {
  /// For messages. By default it is called by its number, from 0.
  std::string name{};
  /// What each block uses at each destination, laid out as `ScheduleProblem::values`.
  std::vector<double> use{};
  /// By period, or empty for no limit. An entry may be infinite.
  std::vector<double> lower{};
  std::vector<double> upper{};
};

/// The choice of a period and a destination for each block, or of neither. Blocks, periods and
/// destinations count from 0.
struct ScheduleProblem {
  std::size_t blocks = 0;
  std::size_t periods = 1;
  std::size_t destinations = 1;
  /// Money in period t is divided by (1 + rate)^(t + delay). The rate is from 0 to 10. MineLib
  /// has no delay, and a delay of 1 discounts to the end of each period.
  double discount_rate = 0;
  double delay = 0;
  /// Block b at destination d is worth `values[b * destinations + d]`, before discounting.
  std::vector<double> values{};
  /// `to` is mined no later than `from`. The blocks of a cycle are mined in one period.
  std::vector<StrongArc> precedence{};
  /// Where `from` is mined before `to`, the cost is paid in the period of `from`, and is paid back
  /// in the period of `to`, if it has one. Both are discounted.
  std::vector<WeakArc> weak_arcs{};
  std::vector<Resource> resources{};
  /// By block, or empty. A block that must be mined may be mined in any period.
  std::vector<Limit> limits{};
  /// The number that messages give the first period: 1 where periods are a mine's years.
  int first_period_number = 0;
};

/// Throws `InputError`, naming the cause, unless the parts of the problem fit together.
PITCUT_API void check_schedule_problem(const ScheduleProblem& problem);

/// One line of a schedule. A block may be split among destinations, but not among periods.
struct Extraction {
  Cell block = 0;
  std::uint32_t destination = 0;
  std::uint32_t period = 0;
  double fraction = 1;
};

struct PeriodFigures {
  /// The blocks mined.
  std::size_t blocks = 0;
  /// Their value, before and after discounting.
  double value = 0;
  double discounted_value = 0;
  /// The cost of the weak arcs that the pit breaks at the period's end, before discounting.
  double penalty = 0;
  /// By resource.
  std::vector<double> use{};
};

/// One way in which a schedule breaks its problem's rules.
struct ScheduleBreach {
  enum class Kind : std::uint8_t {
    fractions,    ///< those of `block` do not sum to 1, or one is negative
    periods,      ///< `block` is split among periods
    destination,  ///< `block` goes to a forbidden destination
    precedence,   ///< `block` is mined before `other`, which it requires
    must_mine,    ///< `block` is left
    must_leave,   ///< `block` is mined
    upper_limit,  ///< resource `other` has `amount` in `period`
    lower_limit,  ///< likewise
  };
  Kind kind{};
  Cell block = 0;
  std::uint32_t other = 0;
  std::uint32_t period = 0;
  double amount = 0;
  /// The same as a sentence, with blocks called by their numbers.
  std::string message{};
};

struct ScheduleAudit {
  double npv = 0;
  /// The discounted cost of the weak arcs. A search maximises `npv` less this.
  double penalty = 0;
  std::vector<PeriodFigures> periods{};
  /// Zero for a valid schedule.
  std::size_t breach_count = 0;
  /// The first hundred.
  std::vector<ScheduleBreach> breaches{};
};

/// Checks and values anyone's schedule. It shares no code with the search. A block's fractions may
/// be 5e-5 away from 1, as in files that round them, and a limit may be passed by what that
/// rounding of the split blocks explains. Throws `InputError` on a block, period or destination
/// that the problem lacks.
[[nodiscard]] PITCUT_API ScheduleAudit audit_schedule(const ScheduleProblem& problem,
                                                      std::span<const Extraction> schedule);

}  // namespace pitcut
