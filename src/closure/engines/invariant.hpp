#pragma once

#include <pitcut/error.hpp>
#include <pitcut/graph.hpp>
#include <string>

namespace pitcut::closure {

/// Throws `Error` unless the invariant holds at the node.
inline void require_invariant(bool holds, Node node, const char* invariant) {
  if (holds) return;
  throw Error("an engine's invariant is broken at node " + std::to_string(node) + ": " + invariant);
}

}  // namespace pitcut::closure
