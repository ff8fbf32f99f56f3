#include "closure/network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <pitcut/error.hpp>

namespace pitcut::closure {
namespace {

std::vector<Offset> distinct_offsets(const ImplicitArcs& arcs) {
  // There may be millions of offsets, of which few differ, so a bit for each finds the repeats.
  std::array<std::vector<bool>, 2> seen;  // by sign, then by size
  std::vector<Offset> offsets;
  const auto add = [&](const std::vector<Offset>& stencil) {
    for (const Offset offset : stencil) {
      std::vector<bool>& of_sign = seen[offset < 0 ? 1 : 0];
      const auto size = static_cast<std::size_t>(std::abs(offset));
      if (size >= of_sign.size()) of_sign.resize(size + 1);
      if (!of_sign[size]) offsets.push_back(offset);
      of_sign[size] = true;
    }
  };
  std::for_each(arcs.stencils.begin(), arcs.stencils.end(), add);
  std::for_each(arcs.shortcuts.begin(), arcs.shortcuts.end(), add);
  std::sort(offsets.begin(), offsets.end());
  return offsets;
}

}  // namespace

Network::Network(std::size_t node_count, ImplicitArcs implicit, std::span<const HardArc> hard,
                 std::span<const SoftArc> soft)
    : node_count_(node_count), implicit_(std::move(implicit)) {
  if (node_count > max_nodes || soft.size() > max_listed_soft_arcs) {
    throw TooLarge(fmt::format("{} nodes and {} listed soft arcs are over the limits of {} and {}",
                               node_count, soft.size(), max_nodes, max_listed_soft_arcs));
  }
  if (implicit_.stencils.empty()) implicit_.stencils.emplace_back();
  implicit_.all_offsets = distinct_offsets(implicit_);
  if (!hard.empty()) {
    listed_hard_ = {node_count, [&](const auto& add) {
                      for (const HardArc arc : hard) {
                        if (arc.from != arc.to) add(arc.from, arc.to);
                      }
                    }};
  }
  if (soft.empty()) return;
  listed_soft_ = {node_count, [&](const auto& add) {
                    for (const SoftArc& arc : soft) {
                      if (arc.from != arc.to && arc.cost > 0) add(arc.from, arc);
                    }
                  }};
  listed_soft_in_ = {node_count, [&](const auto& add) {
                       std::uint32_t number = 0;
                       for (const SoftArc& arc : listed_soft_.items()) add(arc.to, number++);
                     }};
}

double Network::hard_arcs_at_most() const {
  std::size_t count = listed_hard_.items().size();
  for (Node node = 0; node < implicit_.roles.size(); ++node) {
    if (is_present(node)) count += implicit_.stencils[implicit_.stencil_index(node)].size();
  }
  return static_cast<double>(count);
}

double Network::soft_arcs_at_most() const {
  std::size_t count = listed_soft_.items().size();
  for (const std::uint8_t roles : implicit_.roles) {
    if ((roles & role::window_tail) != 0) count += implicit_.window.size();
  }
  return static_cast<double>(count);
}

std::vector<HardArc> Network::copy_listed_hard() const {
  std::vector<HardArc> arcs;
  if (listed_hard_.items().empty()) return arcs;
  for (Node tail = 0; tail < node_count_; ++tail) {
    for (const Node head : listed_hard_.of(tail)) arcs.push_back({tail, head});
  }
  return arcs;
}

Adjacency<Node> Network::listed_hard_tails() const {
  if (listed_hard_.items().empty()) return {};
  return {node_count_, [&](const auto& add) {
            for (Node tail = 0; tail < node_count_; ++tail) {
              for (const Node head : listed_hard_.of(tail)) add(head, tail);
            }
          }};
}

}  // namespace pitcut::closure
