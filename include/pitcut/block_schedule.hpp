#pragma once

#include <pitcut/api.h>

#include <cstddef>
#include <cstdint>
#include <pitcut/context.hpp>
#include <pitcut/error.hpp>
#include <pitcut/schedule_problem.hpp>
#include <vector>

namespace pitcut {

/// How far to search, in counted work and never in seconds.
enum class Effort : std::uint8_t { quick, normal, long_run };

struct SearchOptions {
  Effort effort = Effort::normal;
  /// The same seed and effort give the same schedule, on any number of threads.
  std::uint64_t seed = 1;
  /// Proves the bound with a flow, which a checker that knows nothing of the engine then tests.
  bool certify = false;
};

struct ScheduleBound {
  /// No schedule's NPV, less its penalty, is above this.
  double bound = 0;
  /// What the best fractional schedule found is worth. The LP optimum lies between the two.
  double fractional = 0;
  /// The closures solved.
  std::size_t rounds = 0;
  bool certified = false;
};

struct BlockSchedule {
  /// One for each block that is mined, in the order of the blocks. Each fraction is 1.
  std::vector<Extraction> extractions{};
  /// As `audit_schedule` gives them.
  ScheduleAudit figures{};
  ScheduleBound bound{};

  /// The most that any schedule could gain on this one.
  [[nodiscard]] double gap() const { return bound.bound - (figures.npv - figures.penalty); }
};

/// Throws `TooLarge`, with the size, if a problem of these dimensions could not be held. A reader
/// may call it before it reads the blocks.
PITCUT_API void require_room_for_schedule(std::size_t blocks, std::size_t periods,
                                          std::size_t destinations, std::size_t resources);

/// Bounds every schedule, by Bienstock and Zuckerberg's method. Throws `InputError` on a bad
/// problem, and where no schedule can meet the limits; the message names a limit and its period.
[[nodiscard]] PITCUT_API ScheduleBound bound_schedules(const ScheduleProblem& problem,
                                                       const SearchOptions& options = {},
                                                       const Context& context = {});

/// The bound, and a schedule of whole blocks that keeps every limit. Throws as `bound_schedules`
/// does, and also throws `InputError` if the search finds no such schedule.
[[nodiscard]] PITCUT_API BlockSchedule schedule_blocks(const ScheduleProblem& problem,
                                                       const SearchOptions& options = {},
                                                       const Context& context = {});

}  // namespace pitcut
