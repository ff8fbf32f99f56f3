#pragma once

// Runs other solvers on LP and MPS files, as independent judges.

#include <cstdlib>
#include <fstream>
#include <optional>

#include "harness/cli.hpp"

namespace pitcut::test {

inline std::string highs_program() {
  const char* named = std::getenv("PITCUT_HIGHS");  // NOLINT(concurrency-mt-unsafe)
  return named != nullptr ? named : "highs";
}

/// Where PITCUT_HIGHS is set, as in CI, a solver's absence is a failure and not a reason to skip.
inline doctest::skip needs_program(const std::string& program) {
  if (highs_program() != "highs") return doctest::skip(false);
  const std::string search = "command -v " + program + " >/dev/null";
  return doctest::skip(std::system(search.c_str()) != 0);  // NOLINT(concurrency-mt-unsafe)
}

inline double number_after(const std::string& text, const std::string& lead) {
  const std::size_t at = text.find(lead);
  REQUIRE_MESSAGE(at != std::string::npos, text);
  return std::stod(text.substr(at + lead.size()));
}

inline std::string solution_by(const std::string& program,
                               const std::vector<std::string>& arguments,
                               const std::filesystem::path& solution) {
  std::filesystem::remove(solution);
  const Outcome outcome = Child(program, arguments).wait();
  REQUIRE_MESSAGE(outcome.status == 0, outcome.out);
  return read_file(solution);
}

/// Absent if the problem is infeasible.
inline std::optional<double> highs_result(const std::filesystem::path& problem,
                                          const std::filesystem::path& solution) {
  const std::filesystem::path options = std::filesystem::path(solution) += ".options";
  std::ofstream(options) << "log_file = " << solution.string() << ".log\nmip_rel_gap = 0\n";
  const std::string text = solution_by(
      highs_program(), {"--options_file", options, "--solution_file", solution, problem}, solution);
  if (text.starts_with("Model status\nInfeasible")) return std::nullopt;
  REQUIRE(text.starts_with("Model status\nOptimal"));
  return number_after(text, "Objective ");
}

}  // namespace pitcut::test
