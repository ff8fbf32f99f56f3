#include "pits/guess/payoff.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/parallel.hpp"

namespace pitcut::pits {
namespace {

/// How thick a ring must be for a guess of several steps to beat an ascent.
double min_thickness_of_steps(double guessed_steps, double paid_outside,
                              const solver::Tuning::Guess& thresholds) {
  const double for_bands = std::min(guessed_steps * thresholds.thickness_per_guessed_step,
                                    thresholds.thickness_for_any_steps);
  return for_bands * (1 + paid_outside * guessed_steps / thresholds.cells_paid_outside_to_double) /
         (thread_count() > 1 ? thresholds.gain_of_steps_from_threads : 1);
}

/// The steps on either side of each thick ring, enough others to keep rings thin, and the last.
std::vector<closure::Step> steps_for_thin_rings(const std::vector<double>& thickness,
                                                double band_thickness) {
  std::vector<closure::Step> steps;
  double since_last = 0;
  for (std::size_t ring = 0; ring < thickness.size(); ++ring) {
    since_last += thickness[ring];
    if (ring + 1 == thickness.size() || since_last >= band_thickness ||
        thickness[ring + 1] >= 2 * band_thickness) {
      steps.push_back(static_cast<closure::Step>(ring + 1));
      since_last = 0;
    }
  }
  return steps;
}

}  // namespace

bool stencils_suit_guess(const closure::Network& network, const solver::Tuning& tuning) {
  const auto& stencils = network.implicit().stencils;
  const auto is_short = [&](const auto& stencil) {
    return stencil.size() <= tuning.guess.max_offsets_per_stencil;
  };
  return stencils.size() <= tuning.guess.max_stencils && std::ranges::all_of(stencils, is_short);
}

bool guess_may_pay(const GriddedProblem& mine, const solver::Tuning& tuning) {
  const closure::Network& network = mine.problem.network;
  const double min_benches = mine.problem.step_count == 1 ? 2 * tuning.guess.min_thickness
                                                          : tuning.guess.min_planes_for_steps;
  return !network.implicit().stencils.front().empty() && stencils_suit_guess(network, tuning) &&
         mine.cell_count() >= tuning.guess.min_cells && mine.counts.k >= min_benches;
}

std::vector<closure::Step> steps_to_guess(const closure::Problem& fine,
                                          const GriddedProblem& coarse, const closure::Ranks& ranks,
                                          double scale, const solver::Tuning& tuning) {
  const solver::Tuning::Guess& thresholds = tuning.guess;
  const closure::Problem& problem = coarse.problem;
  std::vector<double> thickness(problem.step_count);  // by ring
  std::vector<double> new_columns(thickness.size() + 1);
  double ore_left = 0;
  double waste_left = 0;
  double waste_cells_left = 0;
  for (int column = 0; column < coarse.counts.i * coarse.counts.j; ++column) {
    std::size_t first_ring = thickness.size();
    for (int k = 0; k < coarse.counts.k; ++k) {
      const Node node =
          coarse.cell_nodes.node({column % coarse.counts.i, column / coarse.counts.i, k});
      const closure::Rank rank = ranks[node];
      if (rank == closure::rank::open) {
        const auto weight = static_cast<double>(problem.weights.at(node, problem.step_count));
        (weight > 0 ? ore_left : waste_left) += std::abs(weight);
        waste_cells_left += weight < 0 ? 1 : 0;
      } else if (rank != closure::rank::forced && rank != closure::rank::barred &&
                 problem.network.has_role(node, closure::role::window_head)) {
        ++thickness[rank - 1];
        first_ring = std::min<std::size_t>(first_ring, rank - 1);
      }
    }
    ++new_columns[first_ring];
  }

  // To show that ore stays in the ground, the engine must spend its value on the waste above it.
  const double mined_cells = std::accumulate(thickness.begin(), thickness.end(), 0.0);
  const double paid_outside = ore_left * waste_cells_left / std::max(mined_cells * waste_left, 1.0);

  std::partial_sum(new_columns.begin(), new_columns.end(), new_columns.begin());
  for (std::size_t ring = 0; ring < thickness.size(); ++ring) {
    thickness[ring] *= scale / std::max(new_columns[ring], 1.0);
  }

  const std::vector<closure::Step> steps =
      steps_for_thin_rings(thickness, thresholds.band_thickness);
  double least = thresholds.min_thickness;
  if (fine.step_count > 1) {
    least = min_thickness_of_steps(static_cast<double>(steps.size()), paid_outside, thresholds);
  } else if (scale <= 2) {
    least *= thresholds.thickness_share_after_single_copy;
  }
  const bool is_thick = std::ranges::max(thickness) >= least ||
                        std::accumulate(thickness.begin(), thickness.end(), 0.0) >= 2 * least;
  const bool pays = is_thick && paid_outside <= thresholds.max_cells_paid_outside;
  return tuning.force_guess.value_or(pays) ? steps : std::vector<closure::Step>();
}

}  // namespace pitcut::pits
