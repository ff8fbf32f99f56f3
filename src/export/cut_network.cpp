#include "export/cut_network.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <pitcut/error.hpp>

namespace pitcut::exporter {

CutNetwork::CutNetwork(ExportedProblem problem, GraphForm form)
    : problem_(std::move(problem)),
      form_(form),
      weights_(problem_.cell_count()),
      decimals_(problem_.rounding().decimals()) {
  const model::Rounding& rounding = problem_.rounding();
  for (Cell cell = 0; cell < problem_.cell_count(); ++cell) {
    if (problem_.limit(cell) == Limit::none) weights_[cell] = rounding.units(problem_.value(cell));
    if (problem_.limit(cell) == Limit::must_mine) decided_ += problem_.value(cell);
  }
  std::uint64_t nodes = problem_.cell_count();
  Weight divisor = 0;
  problem_.visit_weak([&](WeakArc arc) {
    if (!is_open(arc.from, arc.to)) return add_weak_arc_with_decided_end(arc);
    const Weight cost = rounding.units(arc.cost);
    divisor = std::gcd(divisor, cost);
    if (form_ == GraphForm::folded) return;
    weights_[arc.to] += cost;
    ++nodes;
  });
  if (nodes > std::numeric_limits<Node>::max() - 2) {
    throw TooLarge("the augmented graph has too many nodes to number; use --graph folded");
  }
  source_ = static_cast<Node>(nodes);
  for (const Weight weight : weights_) {
    gain_ += std::max<Weight>(weight, 0);
    divisor = std::gcd(divisor, weight);
  }
  for (; decimals_ > 0 && divisor != 0 && divisor / unit_ % 10 == 0; --decimals_) unit_ *= 10;
}

void CutNetwork::add_weak_arc_with_decided_end(WeakArc arc) {
  const Limit from = problem_.limit(arc.from);
  const Limit to = problem_.limit(arc.to);
  if (from == Limit::must_leave || to == Limit::must_mine) return;
  const Weight cost = problem_.rounding().units(arc.cost);
  if (from == Limit::none) {
    weights_[arc.from] -= cost;
  } else if (to == Limit::none) {
    weights_[arc.to] += cost;
    owed_ -= cost;
  } else {
    decided_ -= arc.cost;
  }
}

void CutNetwork::visit_arcs(const std::function<void(SoftArc)>& visit) const {
  // No arc needs more than a strong one has, which keeps the largest number in a file small.
  const auto capacity = [this](Weight units) { return std::min(units / unit_, uncuttable()); };
  for (Cell cell = 0; cell < weights_.size(); ++cell) {
    if (weights_[cell] > 0) visit({source(), cell, capacity(weights_[cell])});
    if (weights_[cell] < 0) visit({cell, sink(), capacity(-weights_[cell])});
  }
  problem_.visit_strong([&](StrongArc arc) {
    if (is_open(arc.from, arc.to)) visit({arc.from, arc.to, uncuttable()});
  });
  Node auxiliary = problem_.cell_count();
  problem_.visit_weak([&](WeakArc arc) {
    if (!is_open(arc.from, arc.to)) return;
    const Weight cost = capacity(problem_.rounding().units(arc.cost));
    if (form_ == GraphForm::folded) return visit({arc.from, arc.to, cost});
    visit({arc.from, auxiliary, uncuttable()});
    visit({arc.to, auxiliary, uncuttable()});
    visit({auxiliary++, sink(), cost});
  });
}

}  // namespace pitcut::exporter
