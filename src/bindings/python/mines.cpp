#include <pitcut/arcs.hpp>

#include "bindings/python/arrays.hpp"
#include "bindings/python/interruptible.hpp"
#include "bindings/python/module.hpp"

namespace pitcut::python {
namespace {

py::tuple grid_of(const PreparedMine& prepared) { return grid_fields(prepared.mine.blocks.grid()); }

Array<double> values_at(const PreparedMine& prepared, double factor) {
  const BlockModel& blocks = prepared.mine.blocks;
  const double checked = Factor(factor).value();
  std::vector<double> values(blocks.grid().cell_count());
  for (Cell cell = 0; cell < values.size(); ++cell) values[cell] = blocks.value(cell, checked);
  return adopt(std::move(values));
}

Array<double> tonnes_of(const PreparedMine& prepared) {
  const BlockModel& blocks = prepared.mine.blocks;
  std::vector<double> tonnes(blocks.tonnes().size());
  for (Cell cell = 0; cell < tonnes.size(); ++cell) {
    if (!blocks.is_air(cell)) tonnes[cell] = blocks.tonnes()[cell];
  }
  return adopt(std::move(tonnes));
}

Array<std::uint8_t> air_of(const PreparedMine& prepared) {
  const BlockModel& blocks = prepared.mine.blocks;
  std::vector<std::uint8_t> air(blocks.grid().cell_count());
  for (Cell cell = 0; cell < air.size(); ++cell) air[cell] = blocks.is_air(cell) ? 1 : 0;
  return adopt(std::move(air));
}

Array<std::uint16_t> zones_of(const PreparedMine& prepared) {
  const auto* cones = std::get_if<SlopeCones>(&prepared.mine.slopes);
  if (cones == nullptr) return {};
  return copy_of<std::uint16_t>(cones->zone_of_cell);
}

Array<Cell> strong_arcs_of(const PreparedMine& prepared, const Caller& caller) {
  return adopt(compute(caller, [&](const Context& context) {
    std::vector<Cell> ends;
    visit_strong_arcs(prepared.mine, [&](StrongArc arc) {
      if (context.stop.stop_requested()) throw Stopped();
      ends.insert(ends.end(), {arc.from, arc.to});
    });
    return ends;
  }));
}

py::tuple weak_arcs_of(const PreparedMine& prepared, const Caller& caller) {
  std::vector<Cell> ends;
  std::vector<double> costs;
  run_interruptibly(caller, [&](const Context& context) {
    visit_weak_arcs(prepared.mine, [&](WeakArc arc) {
      if (context.stop.stop_requested()) throw Stopped();
      ends.insert(ends.end(), {arc.from, arc.to});
      costs.push_back(arc.cost);
    });
  });
  return py::make_tuple(adopt(std::move(ends)), adopt(std::move(costs)));
}

}  // namespace

std::vector<StrongArc> strong_arcs_from(const py::handle& ends) {
  return arcs_between(ends, [](std::size_t, Cell from, Cell to) { return StrongArc{from, to}; });
}

std::vector<WeakArc> weak_arcs_from(const py::handle& ends, const py::handle& costs) {
  const auto cost = borrow<double>(costs);
  if (cost.empty()) return {};
  return arcs_between(ends, [&](std::size_t n, Cell from, Cell to) {
    return WeakArc{from, to, cost[n]};
  });
}

void define_mines(py::module_& module) {
  py::class_<PreparedMine>(module, "Mine")
      .def("grid", grid_of)
      .def("values", values_at)
      .def("tonnes", tonnes_of)
      .def("air", air_of)
      .def("zones", zones_of)
      .def("strong_arcs", strong_arcs_of)
      .def("weak_arcs", weak_arcs_of)
      .def(py::pickle(&mine_state, [](const py::dict& state) { return assemble(state, {}); }));
  module.def("assemble", assemble);
}

}  // namespace pitcut::python
