#include <cmath>
#include <functional>
#include <vector>

#include "bindings/c/boundary.hpp"

namespace pitcut::c {
namespace {

/// Runs `change` on the mine, on the context's threads.
pitcut_status change_mine(pitcut_context* context, pitcut_mine* mine,
                          const std::function<void(pitcut_mine&)>& change) {
  const auto work = [&] { change(required(mine, "mine")); };
  return guarded(context, [&] { on_threads_of(context, work); });
}

/// Runs `change` on a copy of the mine's cones, which it keeps on success.
pitcut_status change_cones(pitcut_context* context, pitcut_mine* mine,
                           const std::function<void(SlopeCones&)>& change) {
  return change_mine(context, mine, [&](pitcut_mine& target) {
    SlopeCones cones = target.cones.value_or(SlopeCones{});
    change(cones);
    target.cones = std::move(cones);
  });
}

template <class T>
SharedArray<T> copy_by_cell(const pitcut_mine& mine, const T* elements, std::size_t cells,
                            std::string_view name) {
  const auto given = array(elements, cells, mine.grid.cell_count(), name);
  return std::vector<T>(given.begin(), given.end());
}

Slope slope_from(const double* azimuths, const double* angles, std::size_t count) {
  const auto degrees = array(angles, count, "angles");
  if (count == 0) refuse("a slope needs at least one angle");
  if (count == 1 && azimuths == nullptr) return Slope(degrees.front());
  std::vector<Slope::Bearing> bearings;
  for (const double azimuth : array(azimuths, count, "azimuths")) {
    bearings.push_back({azimuth, degrees[bearings.size()]});
  }
  return Slope(std::move(bearings));
}

}  // namespace
}  // namespace pitcut::c

namespace c = pitcut::c;

pitcut::Mine pitcut_mine::with_values(pitcut::BlockValues block_values) const {
  if (cones && precedence) c::refuse("a mine takes slopes or a precedence, and has both");
  pitcut::Mine mine{.blocks = {grid, std::move(block_values), tonnes, absent},
                    .window = window,
                    .weak_arcs = weak_arcs,
                    .limits = limits};
  mine.sides = {edge.value_or(mining_cost ? pitcut::Edge::pad : pitcut::Edge::open), mining_cost};
  if (cones) mine.slopes = *cones;
  if (precedence) mine.slopes = *precedence;
  return mine;
}

pitcut_status pitcut_mine_create(pitcut_context* context, const int counts[3],
                                 const double block_size[3], double azimuth, pitcut_mine** mine) {
  return c::create(context, mine, [&] {
    const auto count = c::array(counts, 3, "counts");
    const auto size = c::array(block_size, 3, "block_size");
    return pitcut::Grid({count[0], count[1], count[2]}, {size[0], size[1], size[2]}, {}, azimuth);
  });
}

void pitcut_mine_free(pitcut_mine* mine) { delete mine; }

pitcut_status pitcut_mine_set_tonnes(pitcut_context* context, pitcut_mine* mine,
                                     const double* tonnes, size_t cells) {
  return c::change_mine(context, mine, [&](pitcut_mine& target) {
    auto copy = c::copy_by_cell(target, tonnes, cells, "tonnes");
    for (std::size_t cell = 0; cell < copy.size(); ++cell) {
      if (copy[cell] >= 0 && std::isfinite(copy[cell])) continue;
      c::refuse("the tonnage of cell {} is {}; it {}", cell, copy[cell],
                std::isfinite(copy[cell]) ? "cannot be negative" : "must be a finite number");
    }
    target.tonnes = std::move(copy);
  });
}

pitcut_status pitcut_mine_set_absent(pitcut_context* context, pitcut_mine* mine,
                                     const uint8_t* absent, size_t cells) {
  return c::change_mine(context, mine, [&](pitcut_mine& target) {
    target.absent = c::copy_by_cell(target, absent, cells, "absent");
  });
}

pitcut_status pitcut_mine_set_values(pitcut_context* context, pitcut_mine* mine,
                                     const double* values, size_t cells) {
  return c::change_mine(context, mine, [&](pitcut_mine& target) {
    target.values =
        pitcut::BlockValues::from_values(c::copy_by_cell(target, values, cells, "values"));
    target.mining_cost.reset();
  });
}

pitcut_status pitcut_mine_set_revenue_and_cost(pitcut_context* context, pitcut_mine* mine,
                                               const double* revenue, const double* cost,
                                               size_t cells) {
  return c::change_mine(context, mine, [&](pitcut_mine& target) {
    target.values = pitcut::BlockValues::from_revenue_and_cost(
        c::copy_by_cell(target, revenue, cells, "revenue"),
        c::copy_by_cell(target, cost, cells, "cost"));
    target.mining_cost.reset();
  });
}

pitcut_status pitcut_mine_set_grades(pitcut_context* context, pitcut_mine* mine,
                                     const double* grades, size_t cells, double price,
                                     double processing_cost, double mining_cost) {
  return c::change_mine(context, mine, [&](pitcut_mine& target) {
    const auto given = c::array(grades, cells, target.grid.cell_count(), "grades");
    if (target.tonnes.empty()) c::refuse("grades need tonnes: set those first");
    target.values =
        pitcut::BlockValues::from_grades(target.tonnes, pitcut::SharedArray<double>::borrow(given),
                                         price, processing_cost, mining_cost);
    target.mining_cost = mining_cost;
  });
}

pitcut_status pitcut_mine_set_slope(pitcut_context* context, pitcut_mine* mine, size_t zone,
                                    const double* azimuths, const double* angles, size_t count) {
  return c::change_cones(context, mine, [&](pitcut::SlopeCones& cones) {
    if (zone > cones.zones.size()) {
      c::refuse("zone {} cannot be set before zone {}", zone, cones.zones.size());
    }
    if (zone == cones.zones.size()) cones.zones.emplace_back();
    cones.zones[zone] = c::slope_from(azimuths, angles, count);
  });
}

pitcut_status pitcut_mine_set_zones(pitcut_context* context, pitcut_mine* mine,
                                    const uint16_t* zones, size_t cells) {
  return c::change_cones(context, mine, [&](pitcut::SlopeCones& cones) {
    cones.zone_of_cell = c::copy_by_cell(*mine, zones, cells, "zones");
  });
}

pitcut_status pitcut_mine_set_benches(pitcut_context* context, pitcut_mine* mine, int benches) {
  return c::change_cones(context, mine, [&](pitcut::SlopeCones& cones) {
    if (benches < 0) c::refuse("'benches' is {}; it cannot be negative", benches);
    cones.benches = benches > 0 ? std::optional(benches) : std::nullopt;
  });
}

pitcut_status pitcut_mine_set_slope_rule(pitcut_context* context, pitcut_mine* mine, int rule) {
  return c::change_cones(context, mine, [&](pitcut::SlopeCones& cones) {
    cones.rule = c::choice(rule, pitcut::SlopeRule::layered, "rule");
  });
}

pitcut_status pitcut_mine_set_edge(pitcut_context* context, pitcut_mine* mine, int edge) {
  return c::change_mine(context, mine, [&](pitcut_mine& target) {
    target.edge = c::choice(edge, pitcut::Edge::open, "edge");
  });
}

pitcut_status pitcut_mine_set_precedence(pitcut_context* context, pitcut_mine* mine,
                                         const uint32_t* from, const uint32_t* to, size_t count) {
  return c::change_mine(context, mine, [&](pitcut_mine& target) {
    target.precedence = {c::strong_arcs(from, to, count, target.grid.cell_count())};
  });
}

pitcut_status pitcut_mine_set_window(pitcut_context* context, pitcut_mine* mine, double radius,
                                     double penalty, int shape, int basis) {
  return c::change_mine(context, mine, [&](pitcut_mine& target) {
    target.window = {.radius = radius,
                     .penalty = penalty,
                     .shape = c::choice(shape, pitcut::WindowShape::circle, "shape"),
                     .basis = c::choice(basis, pitcut::PenaltyBasis::arc, "basis")};
  });
}

pitcut_status pitcut_mine_set_weak_arcs(pitcut_context* context, pitcut_mine* mine,
                                        const uint32_t* from, const uint32_t* to,
                                        const double* costs, size_t count) {
  return c::change_mine(context, mine, [&](pitcut_mine& target) {
    target.weak_arcs = c::weak_arcs(from, to, costs, count, target.grid.cell_count());
  });
}

pitcut_status pitcut_mine_set_limits(pitcut_context* context, pitcut_mine* mine,
                                     const uint8_t* limits, size_t cells) {
  return c::change_mine(context, mine, [&](pitcut_mine& target) {
    target.limits = c::limits(limits, cells, target.grid.cell_count());
  });
}
