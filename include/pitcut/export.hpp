// Files for other programs, as `pitcut export` and `pitcut generate` write them. Each appears whole
// or not at all. One that is already there is replaced only if it looks like an earlier run's, or
// with `overwrite`. The functions throw `InputError`, and `Error` if the file cannot be written.
#pragma once

#include <pitcut/api.h>

#include <filesystem>
#include <pitcut/context.hpp>
#include <pitcut/error.hpp>
#include <pitcut/generate.hpp>
#include <pitcut/schedule_problem.hpp>
#include <pitcut/study.hpp>

namespace pitcut {

enum class ProblemFormat {
  lp,      ///< CPLEX's LP format
  mps,     ///< free MPS
  dimacs,  ///< the cut network, on the graph that the study chooses
};

struct ExportOptions {
  ProblemFormat format = ProblemFormat::lp;
  /// States a linear programme as the minimum of the negated objective. CBC and GLPK need that of
  /// an MPS file.
  bool minimise = false;
  /// Makes each block's variables 0 or 1. The optimum of a pit is whole anyway, but a schedule's is
  /// not.
  bool integer = false;
};

/// Writes the problem of `mine` at the one factor of `study`, or its block schedule if the study
/// asks for one.
PITCUT_API void export_problem(const Study& study, const Mine& mine,
                               const std::filesystem::path& file, const ExportOptions& options = {},
                               const Context& context = {});

/// The same, with the mine that it loads, or the MineLib scheduling instance that it names.
PITCUT_API void export_problem(const Study& study, const std::filesystem::path& file,
                               const ExportOptions& options = {}, const Context& context = {});

/// Writes the whole linear or integer programme of a block schedule, as LP or MPS. It replaces only
/// an earlier export.
PITCUT_API void export_problem(const ScheduleProblem& problem, const std::filesystem::path& file,
                               const ExportOptions& options = {}, const Context& context = {});

PITCUT_API void export_deposit(const Deposit& deposit, const Grid& grid, DepositFormat format,
                               const std::filesystem::path& file, bool overwrite = false,
                               const Context& context = {});

}  // namespace pitcut
