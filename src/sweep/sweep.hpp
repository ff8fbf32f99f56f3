#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "support/stopwatch.hpp"
#include "sweep/journal.hpp"
#include "sweep/scenario_solver.hpp"

namespace pitcut::sweep {

struct SweepResults {
  /// By scenario.
  std::vector<Figures> figures{};
  /// By cell: the share of the scenarios whose last pit holds it.
  std::vector<double> share{};
  /// How many scenarios an earlier run had finished.
  std::size_t resumed = 0;
  double seconds_reading = 0;
  double seconds_solving = 0;
};

/// One run of a plan: what is done, what is left, and the folder that keeps both. Outcomes may come
/// from `solve_pending` or from elsewhere, in any order. One thread at a time may use it.
class Sweep {
 public:
  /// Reads the model, and resumes from `out` unless told to `restart`. With an empty `out`, nothing
  /// is kept or written. Throws `InputError` if `out` holds the state of a different sweep.
  Sweep(const ScenarioGrid& plan, const std::filesystem::path& out, bool restart,
        const Context& context);

  [[nodiscard]] const ScenarioGrid& plan() const { return solver_->plan(); }
  [[nodiscard]] const Grid& grid() const { return solver_->grid(); }
  [[nodiscard]] std::vector<std::size_t> pending() const;

  /// Keeps an outcome. A second one for the same scenario is ignored.
  void record(const Outcome& outcome);
  void solve_pending(const Context& context);

  /// Writes the results and lets go of the folder. Requires that nothing is pending.
  [[nodiscard]] SweepResults finish(const Context& context);

 private:
  [[nodiscard]] bool is_new(const Outcome& outcome) const;
  void tally(const Outcome& outcome);

  std::filesystem::path out_;
  std::optional<Journal> journal_;
  std::optional<ScenarioSolver> solver_;  // always there once constructed
  std::vector<std::optional<Figures>> figures_;
  // The sum of steps_[0..cell] is the number of finished scenarios that mine the cell.
  std::vector<std::int32_t> steps_;
  std::size_t finished_ = 0;
  std::size_t resumed_ = 0;
  Stopwatch clock_;
  double seconds_reading_ = 0;
};

}  // namespace pitcut::sweep
