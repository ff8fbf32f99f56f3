#pragma once

// Splits a final pit into pushbacks that end at nested pits.

#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "pushbacks/boundaries.hpp"
#include "schedule/schedule.hpp"
#include "schedule/shells.hpp"

namespace pitcut::pushbacks {

struct Split {
  /// The pit that ends each pushback.
  std::vector<PitNumber> ends;
  /// The NPV after capital and fixed costs. Without NPV, more even sizes are worth more.
  double worth = 0;
};

/// Rounding noise is no reason to change a plan.
[[nodiscard]] inline bool is_gain(double worth, double over) {
  return worth > over + 1e-9 * std::abs(over);
}

/// What a split is judged by.
struct SplitRules {
  /// With nothing mined yet. Absent where there is no NPV.
  std::optional<schedule::Schedule> schedule{};
  /// The smallest size of a pushback.
  double least = 0;
};

/// The rules and the context must outlive this.
class Splitter {
 public:
  /// `sizes` is by pit, as `shells` is. The last `followers` shells are not for splitting: each is
  /// a pushback that comes after every split.
  Splitter(std::span<const schedule::Shell> shells, std::vector<double> sizes,
           const SplitRules& rules, const Context& context, std::size_t followers = 0);

  [[nodiscard]] std::span<const double> sizes() const { return sizes_; }
  [[nodiscard]] bool has_npv() const { return rules_.schedule.has_value(); }
  [[nodiscard]] Boundaries boundaries(PitNumber last) const { return {sizes_, last, rules_.least}; }
  [[nodiscard]] Split judged(std::vector<PitNumber> ends) const;

  // Both give `count` pushbacks, or as many as the boundaries allow.

  /// From the most even split, moves one boundary at a time for as long as that gains.
  [[nodiscard]] Split quick(const Boundaries& boundaries, std::size_t count) const;
  /// The best of all splits where they are cheap to try, and else one no worse than `quick`'s.
  [[nodiscard]] Split best(const Boundaries& boundaries, std::size_t count) const;

  /// About how many benches are scheduled in trying each choice of `count` among `places`.
  /// Requires an NPV.
  [[nodiscard]] double work_of_all(std::size_t places, std::size_t count) const;
  /// The most such work that is cheap: under a second.
  static constexpr double cheap_work = 2e7;

 private:
  /// The first few pushbacks of a split.
  struct Opening {  // NOLINT(bugprone-exception-escape): as for `Schedule`
    schedule::Schedule schedule;
    std::vector<Place> ends{};
    /// The worth of the split whose next pushback is the last.
    double promise = 0;

    [[nodiscard]] Place end() const { return ends.empty() ? 0 : ends.back(); }
  };

  [[nodiscard]] double worth_after(schedule::Schedule schedule) const;
  [[nodiscard]] Opening extended(const Boundaries& boundaries, Opening opening, Place to) const;
  [[nodiscard]] Split climbed(const Boundaries& boundaries, std::vector<Place> ends) const;
  void try_all(const Boundaries& boundaries, const Opening& opening, std::size_t count,
               Split& best) const;
  [[nodiscard]] std::optional<std::vector<PitNumber>> staged(const Boundaries& boundaries,
                                                             std::size_t count) const;

  std::vector<double> sizes_;
  const SplitRules& rules_;
  const Context& context_;
  std::size_t first_follower_;
  std::optional<schedule::Sequencer> sequencer_;  // with a schedule
};

}  // namespace pitcut::pushbacks
