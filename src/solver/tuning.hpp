#pragma once

// Every constant that chooses between ways of solving, with its reason. The values were measured on
// generated deposits and on the public models. Only those of `Realignment` can change an answer.
//
// Several speak of a grid, whose nodes are cells in columns and planes. The thickness of a set of
// cells is their number over that of the columns that they lie in.

#include <cstddef>
#include <optional>

#include "closure/engines/settings.hpp"

namespace pitcut::solver {

struct Tuning {
  // Switches for tests and benchmarks, which force small problems down each path.

  /// Our engines check their invariants around each step, and throw `Error` if one is broken.
  bool check_invariants = false;
  /// Whether to guess each answer first. If unset, the thresholds in `guess` decide.
  std::optional<bool> force_guess{};
  /// The number of pieces for each cut of a grid, a power of two. If 0, `pieces` decides.
  std::size_t force_pieces = 0;

  /// Each step of an ascent reweighs every seed outside the closure. With more steps than this, it
  /// is quicker to visit only some, and to find the others inside the rings between them.
  std::size_t max_steps_per_ascent = 32;
  /// The share of those steps that are still visited when a spare thread takes the last one. The
  /// highest steps cost the most, since the seeds that never pay are tried there.
  double steps_visited_beside_last = 0.75;
  /// More pods than this give no more parallelism, and each has some overhead.
  std::size_t max_pods = 256;
  /// Each change to a kept flow walks to its root. Once one node in this many changes, a single
  /// pass over the whole forest is quicker.
  std::size_t reached_per_change_in_one_pass = 8;
  /// A branch of a kept flow that has become weak asks this many neighbours for a loan. Each costs
  /// a walk to a root, and a loan spares lowering its neighbours' branches, which may be huge.
  std::size_t max_lenders = 32;

  closure::PseudoflowSettings pseudoflow{
      .vectorise = true,
      // Exact first labels spare each node of a thick closure its climb from label 0.
      .measures_first_labels = true,
      // Relabelling globally this often keeps chains and layered graphs close to linear time.
      .work_per_node_between_relabels = 12,
      // Zero-weight nodes attract excess as deficits do, until a global relabel. So it comes early
      // when over a quarter of the newly reached nodes weigh zero.
      .reached_per_weightless_node = 4,
      // A few such nodes do no harm.
      .weightless_nodes_tolerated = 16,
      // Mending the labels of the nodes in play spares rounds. It can reach most of those nodes, so
      // it pays only where the lifted ones are many.
      .lifted_share_to_mend_labels = 0.15,
      // Where nearly all are lifted, those nearest to a deficit can pay it. The others would only
      // climb through all the labels again.
      .lifted_share_of_surplus = 0.66,
      // A join seldom takes over six. The limit only makes sure that it ends.
      .max_join_rounds = 24};

  closure::PushRelabelSettings push_relabel{
      // Fewer nodes take less time than handing them to another thread.
      .nodes_per_task = 64,
      // Going on to the label below keeps the threads busy, but going back to the highest label
      // makes fewer discharges. So only a pulse that is worth sharing starts a wave.
      .min_nodes_in_wave = 384,
      // A global relabel costs about as much as this many discharges of every node.
      .discharges_per_node_between_relabels = 2};

  /// How to cut a subproblem into pieces. It gets one for each thread that is its share.
  struct Pieces {
    /// A caller that runs several solves at once says how many, since they share the threads.
    int solves_at_once = 1;
    /// A piece should reach this many nodes, or its joins cost more than sharing it gains.
    std::size_t min_nodes = 12'000;
    /// The last joins take most of the time by then, and each piece has tags for every node.
    std::size_t max_count = 16;
    /// A whole closure sends flow about as far sideways as it is thick. In narrower pieces than
    /// this, so much of it crosses the cuts that the joins cost more than the pieces gain.
    /// The ring of an ascent is thin, but its flow goes all round it, so it is never cut.
    double min_width_per_thickness = 6;
    /// A thick band that is closer than this to breaking even gets only two pieces. More would each
    /// fall on one side or the other, and every join would undo the work of half of them.
    double min_margin = 0.05;
    /// Such a band has this many nodes for each column of the grid. A thinner one is soon joined.
    double thick_band = 4;
    /// A reversed band's nodes are planted in order and mostly settled at once, so each costs less.
    double cost_of_forward_node = 3;
    /// Shares are raised by this much, since a thread that ends early should find pieces to take.
    double share_allowance = 1.25;
    /// This many gains, and as many losses, place the cuts as well as more would.
    std::size_t sampled_nodes = 2'048;
    /// A thin band has only a few nodes in a hundred, so this many are tried to find those.
    std::size_t tried_nodes = 32'768;
  } pieces{};

  /// When to guess the closures of a grid from coarser copies of it. A guess spares the engine the
  /// bulk of a closure, and costs it a band along the edge at each guessed step.
  struct Guess {
    /// A smaller grid is solved in less time than its coarse copies take to make.
    std::size_t min_cells = 100'000;
    /// Correcting a guess reads the offsets of all stencils at every cell, however few have them.
    std::size_t max_offsets_per_stencil = 2'000;
    /// It also makes a table of every stencil, for each coarse copy.
    std::size_t max_stencils = 50'000;

    /// The grid is halved until it has no more cells than this, which are solved with no guess.
    std::size_t max_coarsest_cells = 50'000;
    /// Where weights bend as the steps rise, a coarse copy knows them at this many steps, and takes
    /// them as straight in between. Each costs a pass over the grid.
    std::size_t knots_of_bending_weights = 5;

    /// A guess pays if one ring is this thick, or if all together are twice as thick.
    double min_thickness = 8;
    /// An ascent reuses its work from step to step, but each guessed step has bands of its own. So
    /// the thickness that is needed grows with those steps, up to a limit.
    double thickness_per_guessed_step = 6;
    double thickness_for_any_steps = 24;
    /// A grid with fewer planes seldom has such a ring, so no coarse copy is made for many steps.
    double min_planes_for_steps = 32;
    /// An ascent keeps only one thread busy. With more, a guess of its steps gains about this much.
    double gain_of_steps_from_threads = 1.6;
    /// With one step and a single coarse copy, most of the guess's cost is already spent when the
    /// choice is made. This share of the thickness is then enough.
    double thickness_share_after_single_copy = 0.75;
    /// Gains that stay outside the closure must still be charged to losses, and no guess spares
    /// that work. This limits the cells of loss that they pay for, as a multiple of the closure's.
    double max_cells_paid_outside = 2;
    /// An ascent does that work once for all its steps, and a guess does it again for each. This
    /// many such cells in all, for each of the closure's, double the thickness that it needs.
    double cells_paid_outside_to_double = 2;

    /// A band is about this thick, so steps whose closures lie closer are not all worth guessing.
    double band_thickness = 4;
    /// How many cells a guess keeps inside and outside the coarse closure, whose edge is out by
    /// about one.
    double inner_margin = 2;
    double outer_margin = 1;

    /// Nearly all of an inner guess is worth taking, so it is quicker to find, in reverse, the
    /// nodes that are not. That holds until a reversed scan reads this many times as many offsets.
    double max_scan_ratio_of_inside = 12;
    /// The band between gains far less from being reversed.
    double max_scan_ratio_between = 3;
  } guess{};

  /// Where each solve for a closure of a minimum width starts from.
  struct Widening {
    /// A ring that has one in so many of the grid's cells, and at least this many, costs more than
    /// a pass over the grid. The last flow is then of little use, and the solve starts afresh.
    std::size_t cells_per_large_ring_cell = 50;
    std::size_t large_ring_min_cells = 4096;
    /// A large ring this thick is guessed. Soft arcs make a solve slower, so a guess pays sooner.
    double min_thickness_to_guess = 22;
    double min_thickness_to_guess_with_soft_arcs = 16;
    /// Taken nodes pile up in a kept flow, and slow each run. So it is dropped once it has grown
    /// to this multiple of its first size, and by this many nodes more.
    std::size_t max_flow_growth = 2;
    std::size_t flow_growth_tolerated = 1024;
  } widening{};

  /// How hard to search for a better closure of a minimum width. Each trial is one solve.
  struct Realignment {
    /// A further loss against the optimum, as a share of it, that is too small to search for.
    double tolerated_loss = 0.01;
    /// The trials of one step may solve this many cells of closure in all, to bound their time.
    /// A cell of the grid costs one part in `grid_cells_per_closure_cell` of such a cell.
    std::size_t closure_cells_in_all = 200'000;
    std::size_t grid_cells_per_closure_cell = 32;
    /// Fewer trials seldom find anything, so none is made.
    std::size_t min_trials = 48;
  } realignment{};
};

}  // namespace pitcut::solver
