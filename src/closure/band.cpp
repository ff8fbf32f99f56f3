// A band often holds few of the nodes, and few of its members lie on its edge. So each pass first
// tests a whole row of nodes at once, and skips the rows that have none.

#include "closure/band.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include "support/large_vector.hpp"

namespace pitcut::closure {
namespace {

/// Calls `visit(begin, end)` for some rows of nodes, which hold the whole band between them.
template <class Visit>
void for_each_row_of(const Band& band, const Visit& visit) {
  const std::size_t nodes = band.taken.bytes.size();
  for (std::size_t begin = 0; begin < nodes; begin += NodeBytes::row_length) {
    if (band.allowed.bytes.row_holds(begin, 1, band.allowed.last) &&
        band.taken.bytes.row_holds(begin, band.taken.last + 1, 0xFF)) {
      visit(static_cast<Node>(begin),
            static_cast<Node>(std::min(nodes, begin + NodeBytes::row_length)));
    }
  }
}

/// 1 for each member in the row of nodes from `begin`, and 0 for the others.
NodeBytes::Row members_from(const Band& band, Node begin) {
  const std::uint8_t* lower = band.taken.bytes.data() + begin;
  const std::uint8_t* upper = band.allowed.bytes.data() + begin;
  const std::uint8_t last_taken = band.taken.last;
  const std::uint8_t last_allowed = band.allowed.last;
  NodeBytes::Row row;
  for (std::size_t n = 0; n < row.size(); ++n) {
    row[n] = static_cast<int>(lower[n] > last_taken) & static_cast<int>(upper[n] <= last_allowed);
  }
  return row;
}

}  // namespace

std::size_t Band::mark_members(NodeBytes& marks, std::uint8_t mark) const {
  std::fill(marks.begin(), marks.end(), 0);
  std::size_t count = 0;
  for_each_row_of(*this, [&, mark](Node begin, Node end) {
    NodeBytes::Row row = members_from(*this, begin);
    std::uint8_t members = 0;
    for (std::uint8_t& byte : row) {
      members += byte;
      byte = byte != 0 ? mark : 0;
    }
    std::copy_n(row.begin(), end - begin, &marks[begin]);
    count += members;
  });
  return count;
}

std::vector<Node> Band::members() const {
  std::size_t most = 0;
  for_each_row_of(*this, [&](Node begin, Node end) { most += end - begin; });
  std::vector<Node> nodes = vector_with_room<Node>(most);
  for_each_row_of(*this, [&](Node begin, Node end) {
    const NodeBytes::Row is_member = members_from(*this, begin);
    std::array<Node, NodeBytes::row_length> found;
    std::size_t count = 0;
    for (Node node = begin; node < end; ++node) {
      found[count] = node;
      count += is_member[node - begin];
    }
    nodes.insert(nodes.end(), found.begin(), found.begin() + count);
  });
  return nodes;
}

std::vector<WeightChange> Band::boundary(const Network& network) const {
  if (!network.has_soft_arcs()) return {};
  const std::vector<Offset>& to_heads = network.implicit().window;
  std::vector<Offset> to_tails(to_heads.size());
  std::transform(to_heads.begin(), to_heads.end(), to_tails.begin(), std::negate());
  const bool has_listed = !network.listed_soft().items().empty();

  std::vector<WeightChange> changes;
  for_each_row_of(*this, [&](Node begin, Node end) {
    const NodeBytes::Row lowest_tail = taken.bytes.lowest_at(begin, to_tails);
    const NodeBytes::Row highest_head = allowed.bytes.highest_at(begin, to_heads);
    const auto may_gain = [&, last = taken.last](std::size_t n) {
      return static_cast<std::uint8_t>(lowest_tail[n] - 1) < last;
    };
    const auto may_lose = [&, last = allowed.last](std::size_t n) {
      return highest_head[n] > last;
    };
    std::uint8_t is_near_edge = has_listed ? 1 : 0;
    for (std::size_t n = 0; n < NodeBytes::row_length; ++n) {
      is_near_edge |= static_cast<int>(may_gain(n)) | static_cast<int>(may_lose(n));
    }
    for (Node node = begin; node < end && is_near_edge != 0; ++node) {
      if (!contains(node)) continue;
      Weight change = 0;
      if (has_listed || may_gain(node - begin)) {
        network.for_each_soft_in(node, [&](Node tail, Weight cost) {
          change += taken.bytes[tail] <= taken.last ? cost : 0;
        });
      }
      if (has_listed || may_lose(node - begin)) {
        network.for_each_soft_out(node, [&](Node head, Weight cost) {
          change -= allowed.bytes[head] > allowed.last ? cost : 0;
        });
      }
      if (change != 0) changes.push_back({node, change});
    }
  });
  return changes;
}

}  // namespace pitcut::closure
