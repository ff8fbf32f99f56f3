#include <algorithm>
#include <numeric>
#include <span>

#include "output/export/problem_writers.hpp"

namespace pitcut::output {
namespace {

/// A nonzero in the column of an x.
struct Entry {
  std::uint64_t row : 62;
  bool weak : 1;
  bool negative : 1;
};

/// Calls `visit(node, entry)` for both ends of every arc, row by row.
template <class Visit>
void visit_entries(const Programme& problem, Visit visit) {
  std::uint64_t row = 0;
  const auto visit_row = [&](Node from, Node to, bool weak) {
    visit(from, Entry{row, weak, false});
    visit(to, Entry{row, weak, true});
    ++row;
  };
  problem.visit_strong([&](StrongArc arc) { visit_row(arc.from, arc.to, false); });
  row = 0;
  problem.visit_weak([&](WeakArc arc) { visit_row(arc.from, arc.to, true); });
}

char row_letter(Entry entry) { return entry.weak ? 'w' : 's'; }

/// Writes the rows, and returns how many entries precede each node's column, and then their total.
std::vector<std::uint64_t> write_rows(const Programme& problem, formats::AtomicFile& file) {
  std::vector<std::uint64_t> starts(std::size_t{problem.nodes} + 1);
  file.write("ROWS\n N objective\n");
  visit_entries(problem, [&](Node node, Entry entry) {
    ++starts[node + 1];
    if (!entry.negative) file.print(" L {}{}\n", row_letter(entry), std::uint64_t{entry.row});
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  // HiGHS ends with a warning on a programme with no rows.
  if (starts.back() == 0) file.write(" L idle\n");
  for (std::size_t row = 0; const SideRow& side : problem.side_rows) {
    file.print(" {} r{}\n", side.is_upper ? 'L' : 'G', row++);
  }
  return starts;
}

void write_x_columns(const Programme& problem, std::span<const std::uint64_t> starts, Node first,
                     Node end, Sense sense, formats::AtomicFile& file) {
  const std::uint64_t skipped = starts[first];
  std::vector<Entry> entries(starts[end] - skipped);
  std::vector<std::uint64_t> next(starts.begin() + first, starts.begin() + end);
  visit_entries(problem, [&](Node node, Entry entry) {
    if (node >= first && node < end) entries[next[node - first]++ - skipped] = entry;
  });
  for (Node node = first; node < end; ++node) {
    file.print(" x{} objective {}\n", node, coefficient(problem.value(node), sense));
    for (std::uint64_t at = starts[node]; at < starts[node + 1]; ++at) {
      const Entry entry = entries[at - skipped];
      file.print(" x{} {}{} {}\n", node, row_letter(entry), std::uint64_t{entry.row},
                 entry.negative ? -1 : 1);
    }
    for (std::size_t row = 0; row < problem.side_rows.size(); ++row) {
      const SideRow& side = problem.side_rows[row];
      const double factor = node >= side.first && node < side.end ? side.coefficient(node) : 0;
      if (factor != 0) file.print(" x{} r{} {}\n", node, row, factor);
    }
  }
}

}  // namespace

void write_mps(const Programme& problem, formats::AtomicFile& file, Sense sense,
               std::size_t batch_entries) {
  for (const std::string& line : problem.description) file.print("* {}\n", line);
  if (sense == Sense::minimise) file.print("* {}\n", negation_notice);
  // OR-Tools reads "OBJSENSE MAX" on one line as a minimum. Without the word FREE, CBC takes short
  // lines for the fixed format.
  file.write(sense == Sense::maximise ? "NAME pit\nOBJSENSE\n MAX\n" : "NAME pit FREE\n");
  const std::vector<std::uint64_t> starts = write_rows(problem, file);

  file.write("COLUMNS\n");
  if (problem.is_integer) file.write(" whole 'MARKER' 'INTORG'\n");
  for (Node first = 0; first < problem.nodes;) {
    const auto past = std::upper_bound(starts.begin(), starts.end(), starts[first] + batch_entries);
    const Node end = std::max(first + 1, static_cast<Node>(past - starts.begin() - 1));
    write_x_columns(problem, starts, first, end, sense, file);
    first = end;
  }
  if (problem.is_integer) file.write(" whole 'MARKER' 'INTEND'\n");
  std::uint64_t weak_arcs = 0;
  problem.visit_weak([&](WeakArc arc) {
    file.print(" y{0} objective {1} w{0} -1\n", weak_arcs++, coefficient(-arc.cost, sense));
  });

  file.write("RHS\n");
  for (std::size_t row = 0; const SideRow& side : problem.side_rows) {
    file.print(" limits r{} {}\n", row++, side.limit);
  }
  file.write("BOUNDS\n");
  for (Node node = 0; node < problem.nodes; ++node) {
    const Limit limit = problem.limit(node);
    file.print(" {} limits x{} {}\n", limit == Limit::none ? "UP" : "FX", node,
               limit == Limit::must_leave ? 0 : 1);
  }
  for (std::uint64_t arc = 0; arc < weak_arcs; ++arc) file.print(" UP limits y{} 1\n", arc);
  file.write("ENDATA\n");
}

}  // namespace pitcut::output
