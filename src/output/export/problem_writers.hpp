#pragma once

// A problem in the formats of other solvers. None of the writers stores the arcs.

#include <cstddef>
#include <cstdint>
#include <pitcut/arcs.hpp>
#include <pitcut/export.hpp>
#include <string>
#include <string_view>

#include "formats/atomic_file.hpp"
#include "output/export/cut_network.hpp"
#include "output/export/programme.hpp"

namespace pitcut::output {

/// A minimum is that of the negated objective.
enum class Sense { maximise, minimise };

/// The first line of a file's opening comment, for the problem that `what` names.
[[nodiscard]] std::string signed_title(std::string_view what);

/// Whether a file that starts like this was written here.
[[nodiscard]] bool is_an_export(std::string_view start);

inline constexpr std::string_view negation_notice = "The minimum is minus the objective.";

/// A coefficient as it is written, from what it adds to the objective.
[[nodiscard]] constexpr double coefficient(double money, Sense sense) {
  return sense == Sense::maximise ? money : 0 - money;  // not −money, which would print as −0
}

/// About how large the file of a problem of this size will be.
[[nodiscard]] double export_bytes(ProblemFormat format, std::uint64_t nodes, ArcCounts arcs,
                                  std::uint64_t side_terms = 0);

/// CPLEX's LP format.
void write_lp(const Programme& problem, formats::AtomicFile& file, Sense sense = Sense::maximise);

/// Free MPS. It lists the matrix by column, so the arcs are visited once for each batch of columns
/// that has `batch_entries` entries.
void write_mps(const Programme& problem, formats::AtomicFile& file, Sense sense = Sense::maximise,
               std::size_t batch_entries = 1 << 24);

/// The maximum flow format of the first DIMACS challenge.
void write_dimacs(const CutNetwork& network, formats::AtomicFile& file);

}  // namespace pitcut::output
