#pragma once

// A problem in the formats of other solvers. None of the writers stores the arcs.
//
// The linear programme has x<cell> for each cell, air included, and y<n> for the n-th weak arc, all
// from 0 to 1. Row s<n> is the n-th strong arc, x_i − x_j ≤ 0, and row w<n> the n-th weak arc,
// x_i − x_j − y_n ≤ 0. Its matrix is totally unimodular, so its optimum is the pit's objective.

#include <cstddef>
#include <cstdint>
#include <pitcut/arcs.hpp>
#include <pitcut/export.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "formats/atomic_file.hpp"
#include "output/export/cut_network.hpp"
#include "pits/listed_mine.hpp"

namespace pitcut::output {

/// A minimum is that of the negated objective.
enum class Sense { maximise, minimise };

/// Lines for a file's opening comment: what made it, and how cells are numbered.
[[nodiscard]] std::vector<std::string> description_of(const pits::ListedMine& mine,
                                                      Sense sense = Sense::maximise);

/// Whether a file that starts like this was written here.
[[nodiscard]] bool is_an_export(std::string_view start);

/// A coefficient of the objective, from what it adds to the pit's.
[[nodiscard]] constexpr double coefficient(double money, Sense sense) {
  return sense == Sense::maximise ? money : 0 - money;  // not −money, which would print as −0
}

/// About how large the file of a problem of this size will be.
[[nodiscard]] double export_bytes(ProblemFormat format, std::uint64_t nodes, ArcCounts arcs);

/// CPLEX's LP format.
void write_lp(const pits::ListedMine& problem, formats::AtomicFile& file,
              Sense sense = Sense::maximise);

/// Free MPS. It lists the matrix by column, so the arcs are visited once for each batch of columns
/// that has `batch_entries` entries.
void write_mps(const pits::ListedMine& problem, formats::AtomicFile& file,
               Sense sense = Sense::maximise, std::size_t batch_entries = 1 << 24);

/// The maximum flow format of the first DIMACS challenge.
void write_dimacs(const CutNetwork& network, formats::AtomicFile& file);

}  // namespace pitcut::output
