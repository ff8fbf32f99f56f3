#pragma once

// How both kinds of programme call the LP library.

#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <pitcut/error.hpp>
#include <string>

namespace pitcut::schedule {

/// Readies a loaded programme to be maximised. The caller has scaled it.
inline void set_up(ClpSimplex& simplex, double dual_tolerance) {
  simplex.setLogLevel(0);
  simplex.setOptimizationDirection(-1);
  simplex.setPrimalTolerance(1e-9);
  simplex.setDualTolerance(dual_tolerance);
  simplex.scaling(0);
  // Only some builds of the library have LAPACK for this, and all must give the same plan.
  simplex.factorization()->setDenseThreshold(0);
}

/// Throws `Error` if it finds no optimum.
inline void solve_by_dual_then_primal(ClpSimplex& simplex) {
  // Unlike Clp's driver, these two leave the process's signal handlers alone.
  simplex.dual();
  if (!simplex.isProvenOptimal()) simplex.primal();
  if (!simplex.isProvenOptimal()) {
    throw Error("the LP library failed, with status " + std::to_string(simplex.status()));
  }
}

}  // namespace pitcut::schedule
