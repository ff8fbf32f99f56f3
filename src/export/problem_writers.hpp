#pragma once

// A problem in the formats of other solvers. None of the writers stores the arcs.
//
// The linear programme has x<cell> for each cell, air included, and y<n> for the n-th weak arc, all
// from 0 to 1. Row s<n> is the n-th strong arc, x_i − x_j ≤ 0, and row w<n> the n-th weak arc,
// x_i − x_j − y_n ≤ 0. Its matrix is totally unimodular, so its optimum is the pit's objective.

#include <cstddef>

#include "export/cut_network.hpp"
#include "export/exported_problem.hpp"
#include "formats/atomic_file.hpp"

namespace pitcut::exporter {

/// CPLEX's LP format.
void write_lp(const ExportedProblem& problem, formats::AtomicFile& file);

/// Free MPS. It lists the matrix by column, so the arcs are visited once for each batch of columns
/// that has `batch_entries` entries.
void write_mps(const ExportedProblem& problem, formats::AtomicFile& file,
               std::size_t batch_entries = 1 << 24);

/// The maximum flow format of the first DIMACS challenge.
void write_dimacs(const CutNetwork& network, formats::AtomicFile& file);

}  // namespace pitcut::exporter
