#include "output/export/cut_network.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <pitcut/error.hpp>

#include "closure/augmented.hpp"

namespace pitcut::output {

CutNetwork::CutNetwork(const pits::ListedMine& mine, GraphForm form)
    : mine_(mine),
      open_(mine),
      form_(form),
      weights_(open_.weights()),
      decimals_(mine.rounding().decimals()) {
  std::uint64_t nodes = mine.cell_count();
  Weight divisor = 0;
  open_.visit_soft([&](SoftArc arc) {
    divisor = std::gcd(divisor, arc.cost);
    if (form_ == GraphForm::folded) return;
    weights_[arc.to] += closure::unfolded(arc, static_cast<Node>(nodes++)).head_gain;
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

void CutNetwork::visit_arcs(const std::function<void(SoftArc)>& visit) const {
  // No arc needs more than a strong one has, which keeps the largest number in a file small.
  const auto capacity = [this](Weight units) { return std::min(units / unit_, uncuttable()); };
  for (Cell cell = 0; cell < weights_.size(); ++cell) {
    if (weights_[cell] > 0) visit({source(), cell, capacity(weights_[cell])});
    if (weights_[cell] < 0) visit({cell, sink(), capacity(-weights_[cell])});
  }
  const auto visit_hard = [&](HardArc arc) { visit({arc.from, arc.to, uncuttable()}); };
  open_.visit_hard(visit_hard);

  Node auxiliary = mine_.cell_count();
  open_.visit_soft([&](SoftArc arc) {
    if (form_ == GraphForm::folded) return visit({arc.from, arc.to, capacity(arc.cost)});
    const closure::Unfolded in_place = closure::unfolded(arc, auxiliary);
    for (const HardArc hard : in_place.arcs) visit_hard(hard);
    visit({auxiliary++, sink(), capacity(-in_place.auxiliary_weight)});
  });
}

}  // namespace pitcut::output
