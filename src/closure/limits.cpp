#include "closure/limits.hpp"

#include <utility>

namespace pitcut::closure {

std::vector<Node> with_all_required(const Network& network, const std::vector<Node>& nodes) {
  if (nodes.empty()) return {};
  std::vector<bool> reached(network.node_count());
  std::vector<Node> found;
  const auto reach = [&](Node node) {
    if (reached[node]) return;
    reached[node] = true;
    found.push_back(node);
  };
  for (const Node node : nodes) reach(node);
  for (std::size_t done = 0; done < found.size();) network.for_each_hard_out(found[done++], reach);
  return found;
}

std::vector<Node> with_all_requiring(const Network& network, const std::vector<Node>& nodes) {
  if (nodes.empty()) return {};
  const Adjacency<Node>& listed_tails = network.listed_hard_tails();
  std::vector<std::uint8_t> marked(network.node_count());
  std::vector<Node> stack;
  const auto mark = [&](Node first) {
    stack.push_back(first);
    while (!stack.empty()) {
      const Node node = stack.back();
      stack.pop_back();
      if (std::exchange(marked[node], 1) != 0) continue;
      const auto tails = listed_tails.of(node);
      stack.insert(stack.end(), tails.begin(), tails.end());
    }
  };
  for (const Node node : nodes) mark(node);

  // Stencils cannot be read backward, so pass over all nodes. Offsets are positive as a rule, and
  // then the first pass down finds everything and the second confirms it.
  for (bool changed = true; changed;) {
    changed = false;
    for (Node node = network.implicit().roles.size(); node-- > 0;) {
      if (marked[node] != 0) continue;
      bool requires_marked = false;
      network.for_each_hard_out(node, [&](Node head) { requires_marked |= marked[head] != 0; });
      if (requires_marked) mark(node);
      changed |= requires_marked;
    }
  }

  std::vector<Node> found;
  for (Node node = 0; node < marked.size(); ++node) {
    if (marked[node] != 0) found.push_back(node);
  }
  return found;
}

}  // namespace pitcut::closure
