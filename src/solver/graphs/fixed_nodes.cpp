#include "solver/graphs/fixed_nodes.hpp"

#include <algorithm>

#include "closure/limits.hpp"
#include "support/reject.hpp"

namespace pitcut::solver {

void FixedNodes::require_node(Node node) const {
  if (node >= network_.node_count()) {
    reject("there is no node {} in the graph of {} nodes", node, network_.node_count());
  }
}

const std::vector<Node>& FixedNodes::held(bool in) {
  Side& own = side(in);
  if (!own.held) {
    own.held = in ? closure::with_all_required(network_, own.fixed)
                  : closure::with_all_requiring(network_, own.fixed);
    std::sort(own.held->begin(), own.held->end());
  }
  return *own.held;
}

std::optional<bool> FixedNodes::side_of(Node node) {
  require_node(node);
  for (const bool in : {true, false}) {
    if (std::binary_search(held(in).begin(), held(in).end(), node)) return in;
  }
  return std::nullopt;
}

void FixedNodes::release(Node node) {
  require_node(node);
  for (Side* own : {&in_, &out_}) {
    if (std::erase(own->fixed, node) != 0) own->held.reset();
  }
}

// Each side is complete, so the two would meet only if they met at this node.
void FixedNodes::fix(Node node, bool in) {
  require_node(node);
  Side& other = side(!in);
  const bool changes_side = std::erase(other.fixed, node) != 0;
  if (changes_side) other.held.reset();
  if (std::binary_search(held(!in).begin(), held(!in).end(), node)) {
    if (changes_side) other.fixed.push_back(node);
    if (in) reject("node {} cannot be fixed in: it requires a node that is fixed out", node);
    reject("node {} cannot be fixed out: a node that is fixed in requires it", node);
  }
  side(in).fixed.push_back(node);
  side(in).held.reset();
}

}  // namespace pitcut::solver
