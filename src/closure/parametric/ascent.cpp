#include "closure/parametric/ascent.hpp"

#include <algorithm>
#include <cmath>

#include "support/parallel.hpp"

namespace pitcut::closure {
namespace {

/// A part that is yet to be solved, and all the steps that it must tell apart.
struct PendingPart {
  Part part;
  std::vector<Rank> steps;
};

/// The steps to visit: evenly spread, with the last among them, and as few as give every level of
/// rings the same number.
std::vector<Rank> steps_to_visit(const std::vector<Rank>& steps) {
  if (steps.size() <= most_steps_per_ascent) return steps;
  const auto total = static_cast<double>(steps.size());
  const double levels = std::ceil(std::log(total) / std::log(most_steps_per_ascent));
  const auto count = static_cast<std::size_t>(std::ceil(std::pow(total, 1 / levels)));
  std::vector<Rank> chosen;
  for (std::size_t n = 1; n <= count; ++n) chosen.push_back(steps[n * steps.size() / count - 1]);
  return chosen;
}

/// Ascends most of a part's steps while another thread, with an engine of its own, solves the last
/// step alone. The highest steps are the dearest, since most seeds that never pay are tried there.
/// The steps in between are dropped from the part, and left to the last ring.
Increments ascend_beside_last(Part& part, CutEngine& engine, const EngineMaker& make_engine,
                              const Ranks& ranks, const Progress& progress) {
  Part last = part;
  last.steps = {part.steps.back()};
  part.steps.resize(part.steps.size() * 3 / 4);
  Increments increments;
  std::vector<Node> outermost;
  pitcut::parallel_invoke(
      [&] { increments = engine.solve(part, ranks, progress); },
      [&] { outermost = make_engine()->solve(last, ranks, progress.silent()).front(); });
  std::vector<bool> is_inner(ranks.size());
  for (const std::vector<Node>& nodes : increments) {
    for (const Node node : nodes) is_inner[node] = true;
  }
  std::erase_if(outermost, [&](Node node) { return is_inner[node]; });
  part.steps.push_back(last.steps.front());
  increments.push_back(std::move(outermost));
  return increments;
}

/// Ranks what a task found, and adds a task for each ring that has steps left to tell apart.
void settle(const PendingPart& task, Increments increments, Ranks& ranks,
            std::vector<PendingPart>& rings) {
  auto from = task.steps.begin();
  for (std::size_t n = 0; n < increments.size(); ++n) {
    const Rank step = task.part.steps[n];
    for (const Node node : increments[n]) ranks[node] = step;
    const auto to = std::find(from, task.steps.end(), step);
    if (from != to && !increments[n].empty()) {
      rings.push_back({{.members = std::move(increments[n])}, {from, to}});
    }
    from = to + 1;
  }
}

/// Solves the tasks, then the rings that they leave, and so on.
void solve_by_levels(const Problem& problem, CutEngine& engine, const EngineMaker& make_engine,
                     std::vector<PendingPart> tasks, Ranks& ranks, const Progress& progress,
                     RunRecord& record) {
  const bool runs_last_step_apart =
      tasks.size() == 1 && tasks.front().steps.size() > most_steps_per_ascent &&
      !engine.is_parallel() && tbb::this_task_arena::max_concurrency() > 1;

  // Ranks change only between levels, so that the tasks of a level can all read them.
  for (Progress level = progress; !tasks.empty();) {
    if (tasks.front().part.steps.size() != tasks.front().steps.size()) level = level.slice(2);
    std::vector<Increments> found(tasks.size());
    const auto solve = [&](std::size_t index) {
      auto& [part, task_steps] = tasks[index];
      if (!part.members.empty()) {
        part = ring_part(problem, ranks, std::move(part.members), steps_to_visit(task_steps));
      }
      const Progress share = level.slice(static_cast<double>(tasks.size()));
      found[index] = runs_last_step_apart && part.members.empty()
                         ? ascend_beside_last(part, engine, make_engine, ranks, share)
                         : engine.solve(part, ranks, share);
    };
    parallel_for(std::size_t{0}, tasks.size(), solve, tbb::simple_partitioner());

    std::vector<PendingPart> rings;
    for (std::size_t index = 0; index < tasks.size(); ++index) {
      record.solves += found[index].size();
      settle(tasks[index], std::move(found[index]), ranks, rings);
    }
    record.independent_parts += rings.size();
    tasks = std::move(rings);
  }
}

}  // namespace

void ascend(const Problem& problem, const EngineMaker& make_engine, const std::vector<Rank>& steps,
            Ranks& ranks, const Progress& progress, RunRecord& record) {
  const std::unique_ptr<CutEngine> engine = make_engine();
  std::vector<PendingPart> tasks;
  for (Part& part : open_parts(problem, ranks, steps_to_visit(steps))) {
    tasks.push_back({std::move(part), steps});
  }
  if (tasks.size() > 1) record.independent_parts += tasks.size();
  solve_by_levels(problem, *engine, make_engine, std::move(tasks), ranks, progress, record);
  engine->describe(record);
}

void split_rings(const Problem& problem, const EngineMaker& make_engine,
                 const std::vector<Rank>& solved, Ranks& ranks, const Progress& progress,
                 RunRecord& record) {
  std::vector<PendingPart> rings(solved.back() + 1);  // by rank
  Rank step = 1;
  for (const Rank last : solved) {
    for (; step < last; ++step) rings[last].steps.push_back(step);
    ++step;
  }
  for (Node node = 0; node < ranks.size(); ++node) {
    const Rank rank = ranks[node];
    if (rank < rings.size() && !rings[rank].steps.empty()) rings[rank].part.members.push_back(node);
  }
  std::erase_if(rings, [](const PendingPart& ring) { return ring.part.members.empty(); });
  record.independent_parts += rings.size();
  const std::unique_ptr<CutEngine> engine = make_engine();
  solve_by_levels(problem, *engine, make_engine, std::move(rings), ranks, progress, record);
  engine->describe(record);
}

}  // namespace pitcut::closure
