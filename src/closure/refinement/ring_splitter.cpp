#include "closure/refinement/ring_splitter.hpp"

#include <utility>

namespace pitcut::closure {

RingSplitter::RingSplitter(const Network& network, const RisingWeights& weights, Ties ties,
                           bool vectorise, SlotMap& slots)
    : weights_(weights),
      problem_{.network = network, .weights = *this, .ties = ties},
      solver_(problem_, slots, vectorise),
      pieces_(network.node_count()) {}

std::vector<Ring> RingSplitter::split(const Ring& ring, std::vector<Parameter> cuts,
                                      const Progress& progress) {
  cuts_ = std::move(cuts);
  const auto last = static_cast<Rank>(cuts_.size());
  for (const Ring::Member& member : ring.members) pieces_[member.node] = last + 1;
  solver_.start(part_of(ring), pieces_);
  std::size_t left = ring.members.size();
  for (Rank step = 1; step <= last && left > 0; ++step) {
    if (step > 1) solver_.raise_to(step);
    for (const Node node : solver_.run(progress)) {
      pieces_[node] = step;
      --left;
    }
  }

  std::vector<Ring> rings(last + 1);
  for (std::size_t piece = 0; piece <= last; ++piece) {
    rings[piece].after = piece == 0 ? ring.after : cuts_[piece - 1];
    rings[piece].by = piece == last ? ring.by : cuts_[piece];
  }
  for (const auto [node, boundary] : ring.members) {
    rings[pieces_[node] - 1].members.push_back({node, boundary + boundary_within_ring(node)});
  }
  for (const Ring::Member& member : ring.members) pieces_[member.node] = 0;
  std::erase_if(rings, [](const Ring& piece) { return piece.members.empty(); });
  return rings;
}

Part RingSplitter::part_of(const Ring& ring) const {
  const auto last = static_cast<Rank>(cuts_.size());
  Part part{.layer = static_cast<Rank>(last + 1)};
  for (Rank step = 1; step <= last; ++step) part.steps.push_back(step);
  for (const auto [node, boundary] : ring.members) {
    part.members.push_back(node);
    if (is_seed(at(node, 1), at(node, last), problem_.ties)) part.seeds.push_back(node);
    if (boundary != 0) part.boundary.push_back({node, boundary});
  }
  return part;
}

Weight RingSplitter::boundary_within_ring(Node node) const {
  const Rank own = pieces_[node];
  Weight change = 0;
  problem_.network.for_each_soft_in(node, [&](Node tail, Weight cost) {
    change += pieces_[tail] != 0 && pieces_[tail] < own ? cost : 0;
  });
  problem_.network.for_each_soft_out(
      node, [&](Node head, Weight cost) { change -= pieces_[head] > own ? cost : 0; });
  return change;
}

}  // namespace pitcut::closure
