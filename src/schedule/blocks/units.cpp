#include "schedule/blocks/units.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <utility>

namespace pitcut::schedule {
namespace {

/// Tarjan's search numbers a component after all that it reaches.
Groups cycles_of(const Candidates& blocks) {
  std::vector<std::pair<Node, Node>> arcs;
  arcs.reserve(blocks.required.items().size());
  for (Node block = 0; block < blocks.count; ++block) {
    for (const Node required : blocks.required.of(block)) arcs.emplace_back(block, required);
  }
  using boost::no_property;
  const boost::compressed_sparse_row_graph<boost::directedS, no_property, no_property, no_property,
                                           Node, std::size_t>
      graph(boost::edges_are_sorted, arcs.begin(), arcs.end(), blocks.count);
  Groups cycles(blocks.count);
  cycles.count = boost::strong_components(
      graph, boost::make_iterator_property_map(cycles.of.begin(), get(boost::vertex_index, graph)));
  return cycles;
}

}  // namespace

Units::Units(const Candidates& candidates) : blocks(candidates) {
  Groups cycles = cycles_of(blocks);
  Candidates joined = grouped(blocks, cycles);
  count = cycles.count;
  unit_of = std::move(cycles.of);
  must_mine = std::move(joined.must_mine);
  required = std::move(joined.required);
  members = {count, [&](const auto& add) {
               for (Node block = 0; block < blocks.count; ++block) add(unit_of[block], block);
             }};
  requiring = {count, [&](const auto& add) {
                 for (Node unit = 0; unit < count; ++unit) {
                   for (const Node head : required.of(unit)) add(head, unit);
                 }
               }};
  weak_heads = {count, [&](const auto& add) {
                  for (const WeakArc arc : joined.weak_arcs) add(arc.from, {arc.to, arc.cost});
                }};
  weak_tails = {count, [&](const auto& add) {
                  for (const WeakArc arc : joined.weak_arcs) add(arc.to, {arc.from, arc.cost});
                }};
}

}  // namespace pitcut::schedule
