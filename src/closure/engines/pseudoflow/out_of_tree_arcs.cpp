#include "closure/engines/pseudoflow/out_of_tree_arcs.hpp"

#include <algorithm>
#include <functional>

#include "support/memory_budget.hpp"

namespace pitcut::closure {
namespace {

std::vector<Offset> mirrored(std::vector<Offset> offsets) {
  std::transform(offsets.begin(), offsets.end(), offsets.begin(), std::negate());
  return offsets;
}

}  // namespace

OutOfTreeArcs::OutOfTreeArcs(const Network& network, bool vectorise)
    : network_(network),
      implicit_(network.implicit()),
      kernel_(choose_scan_kernel(vectorise)),
      out_(implicit_.window),
      in_(mirrored(implicit_.window)),
      in_bit_of_(out_.words().size() * ScanPattern::word_bits),
      out_bit_of_(in_.words().size() * ScanPattern::word_bits),
      words_per_node_(out_.words().size() + in_.words().size()),
      has_listed_(network.has_listed_arcs()),
      listed_full_(network.listed_soft().items().size()) {
  for (const std::vector<Offset>& stencil : implicit_.stencils) stencils_.emplace_back(stencil);
  for (const Offset offset : implicit_.window) {
    in_bit_of_[out_.bit_of(offset)] = in_.bit_of(-offset);
    out_bit_of_[in_.bit_of(-offset)] = out_.bit_of(offset);
  }
}

void OutOfTreeArcs::clear(std::span<const Node> members, std::size_t most_nodes) {
  const std::size_t slots = most_nodes + 1;
  require_memory(
      static_cast<double>(slots * (sizeof(TreeNode) + words_per_node_ * sizeof(std::uint64_t))),
      "the pseudoflow engine", "use a smaller radius or fewer, larger blocks");
  if (window_full_.size() < slots * words_per_node_) {
    window_full_ = ZeroedArray<std::uint64_t>(slots * words_per_node_);
  }
  if (!has_listed_) return;
  if (cursors_.size() < slots) cursors_ = ZeroedArray<std::uint32_t>(slots);
  for (const Node node : members) {
    for (const SoftArc& arc : network_.listed_soft().of(node)) listed_full_[number_of(arc)] = 0;
  }
}

}  // namespace pitcut::closure
