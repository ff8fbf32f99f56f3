#pragma once

#include <functional>
#include <pitcut/graph.hpp>
#include <pitcut/mine.hpp>
#include <string>
#include <vector>

#include "pits/listed_mine.hpp"

namespace pitcut::output {

/// A constraint that is no arc, such as a capacity.
struct SideRow {
  bool is_upper = true;
  double limit = 0;
  /// Only the nodes from `first` up to, but not including, `end` have a coefficient.
  Node first = 0;
  Node end = 0;
  std::function<double(Node)> coefficient{};
};

/// A closure problem with side constraints, as the LP and MPS writers take it. It stores no arcs.
///
/// It has x<node> for each node and y<n> for the n-th weak arc, all from 0 to 1. Row s<n> is the
/// n-th strong arc, x_i − x_j ≤ 0; row w<n> the n-th weak arc, x_i − x_j − y_n ≤ 0; and row r<n>
/// the n-th side row.
struct Programme {
  /// Lines for the file's opening comment.
  std::vector<std::string> description{};
  Node nodes = 0;
  std::function<double(Node)> value{};
  std::function<Limit(Node)> limit{};
  /// Both keep their order from call to call.
  std::function<void(const std::function<void(StrongArc)>&)> visit_strong{};
  std::function<void(const std::function<void(WeakArc)>&)> visit_weak{};
  std::vector<SideRow> side_rows{};
  /// Whether each x must be 0 or 1.
  bool is_integer = false;
};

/// The nodes are the cells, air included. The matrix is totally unimodular, so the optimum is the
/// pit's objective. It refers to `mine`.
[[nodiscard]] Programme programme_of(const pits::ListedMine& mine);

}  // namespace pitcut::output
