#include "pits/guess/payoff.hpp"

#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pitcut::pits {
namespace {

constexpr std::size_t least_guessed_cells = 100'000;

// A proof reads the offsets of all stencils at every cell, however few cells have them.
constexpr std::size_t most_guessed_offsets = 2'000;

// It also tabulates every stencil, at each coarseness.
constexpr std::size_t most_guessed_stencils = 50'000;

// The least thickness that repays a guess. An ascent shares its work among steps, and pods share
// theirs among threads, so these take more to beat.
constexpr double thick_alone = 8;
constexpr double thick_against_shared_work = 24;

constexpr double band_thickness = 4;

// The waste that unmined ore may pay for, as a multiple of the pit. An ascent shares this work
// among its steps too.
constexpr double most_waste_outside_alone = 2;
constexpr double most_waste_outside_in_ascent = 1;

double least_thickness(const closure::Problem& problem) {
  const bool pods_share_threads = 2 * problem.largest_seed_group() < problem.seed_count() &&
                                  tbb::this_task_arena::max_concurrency() > 2;
  return problem.step_count > 1 || pods_share_threads ? thick_against_shared_work : thick_alone;
}

}  // namespace

bool stencils_suit_proof(const closure::Network& network) {
  const auto& stencils = network.implicit().stencils;
  const auto is_short = [](const auto& stencil) { return stencil.size() <= most_guessed_offsets; };
  return stencils.size() <= most_guessed_stencils &&
         std::all_of(stencils.begin(), stencils.end(), is_short);
}

bool guess_may_pay(const GriddedProblem& mine) {
  const closure::Network& network = mine.problem.network;
  return !network.implicit().stencils.front().empty() && stencils_suit_proof(network) &&
         mine.cell_count() >= least_guessed_cells &&
         mine.counts.k >= 2 * least_thickness(mine.problem);
}

CoarseRings::CoarseRings(const GriddedProblem& coarse, const closure::Ranks& ranks, double scale)
    : thickness_(coarse.problem.step_count), is_only_level_(scale <= 2) {
  const closure::Problem& problem = coarse.problem;
  std::vector<double> new_columns(thickness_.size() + 1);
  double ore_left = 0;
  double waste_left = 0;
  double waste_cells_left = 0;
  for (int column = 0; column < coarse.counts.i * coarse.counts.j; ++column) {
    std::size_t first_ring = thickness_.size();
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
        ++thickness_[rank - 1];
        first_ring = std::min<std::size_t>(first_ring, rank - 1);
      }
    }
    ++new_columns[first_ring];
  }

  // Ore that stays in the ground must be charged to waste, and no guess spares that.
  const double mined_cells = std::accumulate(thickness_.begin(), thickness_.end(), 0.0);
  const double most_waste_outside =
      problem.step_count > 1 ? most_waste_outside_in_ascent : most_waste_outside_alone;
  ore_outside_dominates_ =
      ore_left * waste_cells_left > most_waste_outside * mined_cells * waste_left;

  std::partial_sum(new_columns.begin(), new_columns.end(), new_columns.begin());
  for (std::size_t ring = 0; ring < thickness_.size(); ++ring) {
    thickness_[ring] *= scale / std::max(new_columns[ring], 1.0);
  }
}

bool CoarseRings::repay_guess(const closure::Problem& fine) const {
  // With no finer level to solve, most of what the guess costs is spent already.
  const double least = least_thickness(fine) * (is_only_level_ && fine.step_count == 1 ? 0.75 : 1);
  return !ore_outside_dominates_ &&
         (*std::max_element(thickness_.begin(), thickness_.end()) >= least ||
          std::accumulate(thickness_.begin(), thickness_.end(), 0.0) >= 2 * least);
}

std::vector<closure::Rank> CoarseRings::steps_to_guess() const {
  std::vector<closure::Rank> steps;
  double since_last = 0;
  for (std::size_t ring = 0; ring < thickness_.size(); ++ring) {
    since_last += thickness_[ring];
    if (ring + 1 == thickness_.size() || since_last >= band_thickness ||
        thickness_[ring + 1] >= 2 * band_thickness) {
      steps.push_back(static_cast<closure::Rank>(ring + 1));
      since_last = 0;
    }
  }
  return steps;
}

}  // namespace pitcut::pits
