#include <cstdint>
#include <pitcut/block_schedule.hpp>

#include "bindings/python/arrays.hpp"
#include "bindings/python/module.hpp"

namespace pitcut::python {
namespace {

/// None is empty.
std::vector<double> numbers_from(const py::handle& array) {
  const auto numbers = borrow<double>(array);
  return {numbers.begin(), numbers.end()};
}

/// `parts` is a `pitcut._schedule_problem.ProblemParts`.
ScheduleProblem problem_from(const py::object& parts) {
  const auto [blocks, periods, destinations] =
      parts.attr("sizes").cast<std::tuple<std::size_t, std::size_t, std::size_t>>();
  const auto resources = parts.attr("resources").cast<py::list>();
  require_room_for_schedule(blocks, periods, destinations, resources.size());
  ScheduleProblem problem{
      .blocks = blocks,
      .periods = periods,
      .destinations = destinations,
      .discount_rate = parts.attr("discount_rate").cast<double>(),
      .delay = parts.attr("delay").cast<double>(),
      .values = numbers_from(parts.attr("values")),
      .precedence = strong_arcs_from(parts.attr("precedence")),
      .weak_arcs = weak_arcs_from(parts.attr("weak_arcs"), parts.attr("weak_costs")),
      .limits = from_codes<Limit>(parts.attr("limits"))};
  for (const py::handle resource : resources) {
    const auto [name, use, lower, upper] =
        resource.cast<std::tuple<std::string, py::object, py::object, py::object>>();
    problem.resources.push_back(
        {name, numbers_from(use), numbers_from(lower), numbers_from(upper)});
  }
  return problem;
}

py::tuple bound_fields(const ScheduleBound& found) {
  return py::make_tuple(found.bound, found.fractional, found.rounds, found.certified);
}

py::tuple audit_fields(const ScheduleAudit& audit) {
  py::list periods;
  for (const auto& [blocks, value, discounted_value, penalty, use] : audit.periods) {
    periods.append(py::make_tuple(blocks, value, discounted_value, penalty, use));
  }
  py::list breaches;
  for (const ScheduleBreach& breach : audit.breaches) {
    breaches.append(py::make_tuple(static_cast<int>(breach.kind), breach.message));
  }
  return py::make_tuple(audit.npv, audit.penalty, periods, audit.breach_count, breaches);
}

py::tuple find_bound(const ScheduleProblem& problem, bool certify, const Caller& caller) {
  return bound_fields(compute(caller, [&](const Context& context) {
    return bound_schedules(problem, {.certify = certify}, context);
  }));
}

/// Each block's period and destination, or -1; then the figures and the bound.
py::tuple find_schedule(const ScheduleProblem& problem, int effort, std::uint64_t seed,
                        bool certify, const Caller& caller) {
  const BlockSchedule found = compute(caller, [&](const Context& context) {
    return schedule_blocks(problem, {static_cast<Effort>(effort), seed, certify}, context);
  });
  std::vector<std::int32_t> periods(problem.blocks, -1);
  std::vector<std::int32_t> destinations(problem.blocks, -1);
  for (const Extraction& line : found.extractions) {
    periods[line.block] = static_cast<std::int32_t>(line.period);
    destinations[line.block] = static_cast<std::int32_t>(line.destination);
  }
  return py::make_tuple(adopt(std::move(periods)), adopt(std::move(destinations)),
                        audit_fields(found.figures), bound_fields(found.bound));
}

/// `lines` holds a block, a destination and a period for each of `fractions`.
py::tuple audit_lines(const ScheduleProblem& problem, const Array<std::uint32_t>& lines,
                      const Array<double>& fractions, const Caller& caller) {
  std::vector<Extraction> schedule;
  for (const std::uint32_t* line = lines.data(); const double fraction : view(fractions)) {
    schedule.push_back({line[0], line[1], line[2], fraction});
    line += 3;
  }
  return audit_fields(
      compute(caller, [&](const Context&) { return audit_schedule(problem, schedule); }));
}

}  // namespace

void define_schedules(py::module_& module) {
  py::class_<ScheduleProblem>(module, "ScheduleProblem")
      .def(py::init(&problem_from))
      .def("bound", find_bound)
      .def("schedule", find_schedule)
      .def("audit", audit_lines);
}

}  // namespace pitcut::python
