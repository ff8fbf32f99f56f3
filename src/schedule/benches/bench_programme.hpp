#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <pitcut/message.hpp>
#include <vector>

#include "schedule/benches/ledger.hpp"
#include "schedule/benches/timetable.hpp"

namespace pitcut::schedule {

/// The best flows within a timetable, by column generation. A column is one panel in one year, with
/// one choice of places for its lots. So the programme stays small however fine the bins are.
///
/// A limit may be passed at a heavy price, so that every timetable has a solution to improve on.
class BenchProgramme {
 public:
  /// Whether the stockpiles may be drawn in any way, or only as the mixing says, which is exact.
  enum class Draws : std::uint8_t { free, fixed };

  /// Keeps references to the first two. With fixed draws, every timetable's life is the horizon.
  BenchProgramme(const Panels& panels, const Mixing& mixing, int horizon, Draws draws);

  /// One round: adds the columns that would gain at the last solution's prices, and solves.
  void improve(const Timetable& timetable);
  /// Repeats that until the programme is solved to within `tolerance`, in the units of `worth`.
  void solve(const Timetable& timetable, double tolerance);

  [[nodiscard]] bool closure_saves_tax() const;

  // The rest describe the last solution.

  /// Its NPV in units of about a year's revenue, less the price of any limit that it passes.
  /// Capital is left out, and so is the closure, which a search would otherwise put off with idle
  /// years.
  [[nodiscard]] double worth() const { return programme_.objective(); }
  /// A limit that it passes, and the year.
  [[nodiscard]] std::optional<Message> breach() const;
  /// Whether its last year is worked in full.
  [[nodiscard]] bool fills_last_year() const;
  /// Whether it counts on the closure to save tax in a year after its last work.
  [[nodiscard]] bool has_idle_end() const;
  /// Whether its years from some one on lose money, before fixed costs.
  [[nodiscard]] bool ends_in_loss() const;
  /// A year without work and with nothing to wait for, if all that follows it loses money.
  [[nodiscard]] std::optional<int> idle_year_before_loss() const;
  /// The narrowest timetable that holds it.
  [[nodiscard]] Timetable used() const;
  /// What it would gain, at its own prices, by moving a whole panel to a year.
  [[nodiscard]] double gain(std::size_t panel, int year) const;
  [[nodiscard]] Flows flows() const;

  /// Counted so far.
  [[nodiscard]] double work() const { return programme_.work(); }

 private:
  struct Mining {
    std::size_t panel = 0;
    int year = 0;
    double value = 0;
    std::vector<std::uint16_t> places{};
  };

  struct Holding {
    int column = 0;
    std::size_t pile = 0;
    int year = 0;
    double value = 0;
    /// By process.
    std::vector<double> shares{};
    bool reclaims = false;
  };

  void add_holdings(const Mixing& mixing, Draws draws);
  void drop_idle_columns();
  /// By year: what the work of that year and all later ones is worth, before fixed costs and tax.
  [[nodiscard]] std::vector<double> values_from_each_year() const;
  /// Returns the most that the new columns could gain.
  double open(const Timetable& timetable);

  const Panels& panels_;
  int horizon_;
  Ledger ledger_;
  WarmProgramme programme_;

  // The columns, in this order: each year's duration; the excess over each limit in each year;
  // closure in each year; the tax; the holdings; and the minings.
  std::vector<Holding> holdings_;
  int first_closing_ = 0;
  int first_mining_ = 0;
  std::vector<Mining> minings_;

  int life_ = 0;
  double last_possible_ = 0;  // the most that the last round could have gained
  std::vector<double> panel_prices_;
};

}  // namespace pitcut::schedule
