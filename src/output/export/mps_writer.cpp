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

/// Calls `visit(cell, entry)` for both ends of every arc, row by row.
template <class Visit>
void visit_entries(const pits::ListedMine& problem, Visit visit) {
  std::uint64_t row = 0;
  const auto visit_row = [&](Cell from, Cell to, bool weak) {
    visit(from, Entry{row, weak, false});
    visit(to, Entry{row, weak, true});
    ++row;
  };
  problem.visit_strong([&](StrongArc arc) { visit_row(arc.from, arc.to, false); });
  row = 0;
  problem.visit_weak([&](WeakArc arc) { visit_row(arc.from, arc.to, true); });
}

char row_letter(Entry entry) { return entry.weak ? 'w' : 's'; }

/// Writes the rows, and returns how many entries precede each cell's column, and then their total.
std::vector<std::uint64_t> write_rows(const pits::ListedMine& problem, formats::AtomicFile& file) {
  std::vector<std::uint64_t> starts(std::size_t{problem.cell_count()} + 1);
  file.write("ROWS\n N objective\n");
  visit_entries(problem, [&](Cell cell, Entry entry) {
    ++starts[cell + 1];
    if (!entry.negative) file.print(" L {}{}\n", row_letter(entry), std::uint64_t{entry.row});
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  // HiGHS ends with a warning on a programme with no rows.
  if (starts.back() == 0) file.write(" L idle\n");
  return starts;
}

void write_x_columns(const pits::ListedMine& problem, std::span<const std::uint64_t> starts,
                     Cell first, Cell end, Sense sense, formats::AtomicFile& file) {
  const std::uint64_t skipped = starts[first];
  std::vector<Entry> entries(starts[end] - skipped);
  std::vector<std::uint64_t> next(starts.begin() + first, starts.begin() + end);
  visit_entries(problem, [&](Cell cell, Entry entry) {
    if (cell >= first && cell < end) entries[next[cell - first]++ - skipped] = entry;
  });
  for (Cell cell = first; cell < end; ++cell) {
    file.print(" x{} objective {}\n", cell, coefficient(problem.value(cell), sense));
    for (std::uint64_t at = starts[cell]; at < starts[cell + 1]; ++at) {
      const Entry entry = entries[at - skipped];
      file.print(" x{} {}{} {}\n", cell, row_letter(entry), std::uint64_t{entry.row},
                 entry.negative ? -1 : 1);
    }
  }
}

}  // namespace

void write_mps(const pits::ListedMine& problem, formats::AtomicFile& file, Sense sense,
               std::size_t batch_entries) {
  for (const std::string& line : description_of(problem, sense)) file.print("* {}\n", line);
  // OR-Tools reads "OBJSENSE MAX" on one line as a minimum. Without the word FREE, CBC takes short
  // lines for the fixed format.
  file.write(sense == Sense::maximise ? "NAME pit\nOBJSENSE\n MAX\n" : "NAME pit FREE\n");
  const std::vector<std::uint64_t> starts = write_rows(problem, file);

  file.write("COLUMNS\n");
  for (Cell first = 0; first < problem.cell_count();) {
    const auto past = std::upper_bound(starts.begin(), starts.end(), starts[first] + batch_entries);
    const Cell end = std::max(first + 1, static_cast<Cell>(past - starts.begin() - 1));
    write_x_columns(problem, starts, first, end, sense, file);
    first = end;
  }
  std::uint64_t weak_arcs = 0;
  problem.visit_weak([&](WeakArc arc) {
    file.print(" y{0} objective {1} w{0} -1\n", weak_arcs++, coefficient(-arc.cost, sense));
  });

  file.write("RHS\nBOUNDS\n");
  for (Cell cell = 0; cell < problem.cell_count(); ++cell) {
    const Limit limit = problem.limit(cell);
    file.print(" {} limits x{} {}\n", limit == Limit::none ? "UP" : "FX", cell,
               limit == Limit::must_leave ? 0 : 1);
  }
  for (std::uint64_t arc = 0; arc < weak_arcs; ++arc) file.print(" UP limits y{} 1\n", arc);
  file.write("ENDATA\n");
}

}  // namespace pitcut::output
