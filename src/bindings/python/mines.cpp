#include <array>
#include <pitcut/arcs.hpp>

#include "bindings/python/arrays.hpp"
#include "bindings/python/interruptible.hpp"
#include "bindings/python/module.hpp"

namespace pitcut::python {
namespace {

Grid grid_from(const py::handle& grid) {
  const auto counts = grid.attr("counts").cast<std::array<int, 3>>();
  const auto size = grid.attr("block_size").cast<std::array<double, 3>>();
  return Grid({counts[0], counts[1], counts[2]}, {size[0], size[1], size[2]}, {},
              grid.attr("azimuth").cast<double>());
}

/// Fills in the cells that have `no_zone`, as for a model read from a file.
SharedArray<std::uint16_t> zones_from(const py::handle& zone_of_cell, const Grid& grid) {
  const auto given = borrow<std::uint16_t>(zone_of_cell);
  std::vector<std::uint16_t> zones(given.begin(), given.end());
  if (!zones.empty()) spread_zones(zones, grid);
  return zones;
}

std::variant<SlopeCones, Precedence> slopes_from(const py::handle& parts, const Grid& grid) {
  if (const py::object ends = parts.attr("precedence"); !ends.is_none()) {
    return Precedence{strong_arcs_from(ends)};
  }
  SlopeCones cones{.zones = {},
                   .zone_of_cell = zones_from(parts.attr("zone_of_cell"), grid),
                   .benches = parts.attr("benches").cast<std::optional<int>>(),
                   .rule = static_cast<SlopeRule>(parts.attr("slope_rule").cast<int>())};
  for (const py::handle slope : parts.attr("slopes")) {
    cones.zones.push_back(Slope::parse(slope.cast<std::string>()));
  }
  return cones;
}

std::optional<WeakWindow> window_from(const py::handle& window) {
  if (window.is_none()) return std::nullopt;
  const auto [radius, penalty, shape, basis] = window.cast<std::tuple<double, double, int, int>>();
  return WeakWindow{radius, penalty, static_cast<WindowShape>(shape),
                    static_cast<PenaltyBasis>(basis)};
}

Sides sides_from(const py::handle& sides) {
  const auto [edge, mining_cost] = sides.cast<std::pair<int, std::optional<double>>>();
  return {static_cast<Edge>(edge), mining_cost};
}

/// Takes what it needs from Python now, and values the blocks when it is called.
std::function<BlockValues()> valuation_from(const py::handle& parts) {
  if (const auto grade = borrow<double>(parts.attr("grade")); !grade.empty()) {
    const auto tonnes = borrow<double>(parts.attr("tonnes"));
    const auto money = parts.attr("economics").cast<std::array<double, 3>>();
    return [=] { return BlockValues::from_grades(tonnes, grade, money[0], money[1], money[2]); };
  }
  if (const auto revenue = borrow<double>(parts.attr("revenue")); !revenue.empty()) {
    return std::bind_front(BlockValues::from_revenue_and_cost, revenue,
                           borrow<double>(parts.attr("cost")));
  }
  return std::bind_front(BlockValues::from_values, borrow<double>(parts.attr("value")));
}

/// `parts` is a `pitcut._parts.Parts`.
PreparedMine assemble(const py::object& parts, const Caller& caller) {
  const Grid grid = grid_from(parts.attr("grid"));
  const auto valuation = valuation_from(parts);
  const auto tonnes = borrow<double>(parts.attr("tonnes"));
  const auto absent = borrow<std::uint8_t>(parts.attr("absent"));
  return {
      {.blocks = compute(
           caller, [&](const Context&) { return BlockModel(grid, valuation(), tonnes, absent); }),
       .slopes = slopes_from(parts, grid),
       .window = window_from(parts.attr("window")),
       .weak_arcs = weak_arcs_from(parts.attr("weak_arcs"), parts.attr("weak_costs")),
       .limits = from_codes<Limit>(parts.attr("limits")),
       .sides = sides_from(parts.attr("sides"))}};
}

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
      .def(py::pickle(&mine_state, &mine_from_state));
  module.def("assemble", assemble);
}

}  // namespace pitcut::python
