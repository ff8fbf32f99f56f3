#include "closure/refinement/refinement.hpp"

#include <oneapi/tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <iterator>

#include "closure/refinement/ring_splitter.hpp"
#include "support/parallel.hpp"

namespace pitcut::closure {
namespace {

/// Just below its break-even, not all of a ring pays, and at it some does. So those two cuts either
/// divide the ring or show that it is one step (Eisner and Severance 1976).
std::vector<Parameter> dividing_cuts(const Ring& ring, const RisingWeights& weights, Ties ties) {
  if (ring.is_one_step()) return {};
  const Parameter even = break_even(ring, weights, ties);
  std::vector<Parameter> cuts{even - 1, even};
  std::erase_if(cuts, [&](Parameter cut) { return cut <= ring.after || cut >= ring.by; });
  return cuts;
}

}  // namespace

struct Refinement::Splitters {
  Splitters(const Network& network, const RisingWeights& weights, Ties ties, bool vectorise)
      : slots(network.node_count()),
        by_thread(std::cref(network), std::cref(weights), ties, vectorise, std::ref(slots)) {}

  SlotMap slots;
  tbb::enumerable_thread_specific<RingSplitter> by_thread;
};

Refinement::Refinement(const Network& network, const RisingWeights& weights, Ties ties,
                       bool vectorise, const Ranks& ranks, std::span<const Parameter> parameters,
                       const Context& context)
    : weights_(weights),
      ties_(ties),
      context_(context),
      first_ranks_(network.node_count()),
      rings_(parameters.size() - 1),
      splitters_(std::make_unique<Splitters>(network, weights, ties, vectorise)) {
  std::copy_n(ranks.begin(), first_ranks_.size(), first_ranks_.begin());
  for (Node node = 0; node < network.node_count(); ++node) {
    const Rank own = ranks[node];
    if (own > 1 && own < rank::open) rings_[own - 2].members.push_back({node, 0});
  }
  for_each_task(rings_.size(), [&](std::size_t index) {
    Ring& ring = rings_[index];
    ring.after = parameters[index];
    ring.by = parameters[index + 1];
    for (Ring::Member& member : ring.members) {
      const Rank own = ranks[member.node];
      network.for_each_soft_in(member.node, [&](Node tail, Weight cost) {
        member.boundary += ranks[tail] < own ? cost : 0;
      });
      network.for_each_soft_out(member.node, [&](Node head, Weight cost) {
        member.boundary -= ranks[head] > own ? cost : 0;
      });
    }
  });
  std::erase_if(rings_, [](const Ring& ring) { return ring.members.empty(); });
}

Refinement::~Refinement() = default;

/// Returns whether any ring had a cut.
template <class Cuts>
bool Refinement::split_each(const Cuts& cuts_of, RunRecord& record) {
  const Context silent{.stop = context_.stop};
  Monitor monitor(silent, "refining");
  const Progress polling(monitor, 0);
  std::vector<std::vector<Ring>> pieces(rings_.size());
  std::vector<std::size_t> solves(rings_.size());
  for_each_task(rings_.size(), [&](std::size_t index) {
    const Ring& ring = rings_[index];
    std::vector<Parameter> cuts = cuts_of(ring);
    solves[index] = cuts.size();
    if (cuts.empty()) return;
    pieces[index] = splitters_->by_thread.local().split(ring, std::move(cuts), polling);
  });

  const std::uint64_t before = record.solves;
  std::vector<Ring> rings;
  for (std::size_t index = 0; index < rings_.size(); ++index) {
    if (solves[index] == 0) rings.push_back(std::move(rings_[index]));
    std::move(pieces[index].begin(), pieces[index].end(), std::back_inserter(rings));
    record.solves += solves[index];
    record.independent_parts += solves[index] != 0 ? 1 : 0;
  }
  rings_ = std::move(rings);
  return record.solves != before;
}

void Refinement::split_at(std::span<const Parameter> parameters, RunRecord& record) {
  split_each(
      [&](const Ring& ring) {
        return std::vector(std::upper_bound(parameters.begin(), parameters.end(), ring.after),
                           std::lower_bound(parameters.begin(), parameters.end(), ring.by));
      },
      record);
}

void Refinement::split_fully(RunRecord& record) {
  const auto cuts_of = [&](const Ring& ring) { return dividing_cuts(ring, weights_, ties_); };
  while (split_each(cuts_of, record)) {
    std::size_t nodes = 0;
    std::size_t settled = 0;
    for (const Ring& ring : rings_) {
      nodes += ring.members.size();
      settled += ring.is_one_step() ? ring.members.size() : 0;
    }
    report_progress(context_, "refining",
                    static_cast<double>(settled) / static_cast<double>(nodes));
  }
}

Ranks Refinement::ranks_at(std::span<const Parameter> parameters) const {
  Ranks ranks(first_ranks_.size());
  std::copy(first_ranks_.begin(), first_ranks_.end(), ranks.begin());
  for (const Ring& ring : rings_) {
    const auto step = std::lower_bound(parameters.begin(), parameters.end(), ring.by);
    for (const Ring::Member& member : ring.members) {
      ranks[member.node] = static_cast<Rank>(step - parameters.begin() + 1);
    }
  }
  return ranks;
}

}  // namespace pitcut::closure
