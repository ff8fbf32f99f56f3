#include "results/tables.hpp"

#include <algorithm>
#include <limits>

#include "formats/csv_text.hpp"

namespace pitcut::results {
namespace {

using Figure = std::optional<double>;

/// Adds a row to a table. The first one names the columns, so a name stands beside its figure.
class Row {
 public:
  Row(FigureTable& table, const LoadedStudy& loaded)
      : table_(table), loaded_(loaded), names_columns_(table.columns.empty()) {
    table.rows.emplace_back();
  }

  void add(std::string_view prefix, std::string_view name, Figure figure) {
    if (names_columns_) table_.columns.push_back(std::string(prefix).append(name));
    table_.rows.back().push_back(figure.value_or(std::numeric_limits<double>::quiet_NaN()));
  }

  void add(std::string_view name, Figure figure) { add("", name, figure); }

  void add_rock(std::string_view prefix, const Quantities& sums, Figure tonnes, double value) {
    add(prefix, "blocks", sums.blocks);
    add(prefix, "tonnes", weighed(tonnes));
    add(prefix, "value", value);
    add(prefix, "ore_blocks", sums.ore_blocks);
    add(prefix, "ore_tonnes", weighed(sums.ore_tonnes));
    add(prefix, "waste_tonnes", weighed(sums.waste_tonnes));
    add(prefix, "strip_ratio", sums.strip_ratio());
    for (std::size_t index = 0; index < loaded_.metals.size(); ++index) {
      const Metal& metal = loaded_.metals[index];
      add(prefix, "grade_" + metal.name, sums.grade(index));
      add(prefix, "metal_" + metal.name,
          weighed(sums.grade_tonnes.at(index) * metal.metal_per_tonne_and_grade));
    }
  }

  /// `held_to` is the width that narrow blocks lack.
  void add_width(std::string_view prefix, const WidthFigures& width, Figure held_to) {
    add(prefix, "narrowest_floor", width.narrowest_floor);
    add(prefix, "narrow_blocks", held_to ? Figure(width.narrow_blocks) : Figure());
    add(prefix, "narrow_tonnes", held_to ? width.narrow_tonnes : Figure());
  }

  void add_npv(std::string_view name, const std::optional<NpvCases>& cases, Npv NpvCases::*which) {
    add("npv_", name, cases ? ((*cases).*which).value : Figure());
    add("life_", name, cases ? ((*cases).*which).years : Figure());
  }

  [[nodiscard]] Figure placed(Figure length) const {
    return loaded_.has_positions ? length : Figure();
  }

 private:
  [[nodiscard]] Figure weighed(Figure amount) const {
    return loaded_.mine.blocks.tonnes().empty() ? Figure() : amount;
  }

  FigureTable& table_;
  const LoadedStudy& loaded_;
  bool names_columns_;
};

Figure held_to(const Results& results) { return results.widths ? results.widths->width : Figure(); }

void add_plain(Row& row, const Results& results, std::size_t index) {
  const Pit* pit = results.nested.plain ? &results.nested.plain->pits[index] : nullptr;
  const bool known = pit != nullptr;
  row.add("plain_blocks", known ? Figure(pit->blocks) : Figure());
  row.add("plain_tonnes", known ? pit->tonnes : Figure());
  row.add("plain_value", known ? pit->value : Figure());
  row.add("plain_penalty", known ? pit->penalty : Figure());
  row.add("plain_objective", known ? pit->objective : Figure());
  row.add_width("plain_", known && results.widths ? results.widths->plain[index] : WidthFigures(),
                known ? held_to(results) : Figure());
}

void add_pit(Row row, const Results& results, std::size_t index) {
  const Pit& pit = results.nested.pits[index];
  const PitFigures& figures = results.plan->pits[index];
  row.add("pit", index + 1);
  row.add("factor", pit.factor.value());
  // The solver's own sums are exact, and are those of run.json.
  row.add_rock("", figures.total, pit.tonnes, pit.value);
  row.add("penalty", pit.penalty);
  row.add("objective", pit.objective);
  row.add("bound", pit.bound);
  row.add("gap", pit.bound ? *pit.bound - pit.objective : Figure());
  row.add_rock("added_", figures.added, figures.added.tonnes(), figures.added.value);
  row.add("added_penalty", pit.penalty - (index == 0 ? 0 : results.nested.pits[index - 1].penalty));
  row.add("depth", row.placed(figures.depth));
  row.add("floor_elevation", row.placed(figures.floor_elevation));
  row.add_width("", results.widths ? results.widths->pits[index] : WidthFigures(),
                held_to(results));
  row.add("pushback", pushback_of(index + 1, results));
  row.add_npv("best", figures.npv, &NpvCases::best);
  row.add_npv("worst", figures.npv, &NpvCases::worst);
  row.add_npv("pushbacks", figures.npv, &NpvCases::pushbacks);
  add_plain(row, results, index);
}

WidthFigures width_on(const Results& results, std::size_t pushback, int bench) {
  if (!results.widths) return {};
  for (const BenchWidth& width : results.widths->pushbacks[pushback].benches) {
    if (width.bench == bench) return width;
  }
  return {};
}

void add_bench(Row row, const Grid& grid, const Results& results, std::size_t pushback,
               const BenchQuantities& sums) {
  row.add("pushback", pushback + 1);
  row.add("pit", results.chosen[pushback]);
  row.add("bench", row.placed(sums.bench));
  row.add("floor_elevation", row.placed(grid.corner().z + sums.bench * grid.block_size().z));
  row.add_rock("", sums, sums.tonnes(), sums.value);
  row.add_width("", width_on(results, pushback, sums.bench), held_to(results));
}

}  // namespace

FigureTable pits_table(const LoadedStudy& loaded, const Results& results) {
  FigureTable table;
  for (std::size_t index = 0; index < results.nested.pits.size(); ++index) {
    add_pit({table, loaded}, results, index);
  }
  return table;
}

FigureTable benches_table(const LoadedStudy& loaded, const Results& results) {
  const Grid& grid = loaded.mine.blocks.grid();
  const std::vector<Pushback>& pushbacks = results.plan->pushbacks;
  FigureTable table;
  // An empty pit has no bench, but its table still has a header.
  add_bench({table, loaded}, grid, results, 0, {pushbacks.front().added});
  table.rows.clear();
  for (std::size_t pushback = 0; pushback < pushbacks.size(); ++pushback) {
    for (const BenchQuantities& bench : pushbacks[pushback].benches) {
      add_bench({table, loaded}, grid, results, pushback, bench);
    }
  }
  return table;
}

void write_csv(const FigureTable& table, formats::AtomicFile& file) {
  const auto write_line = [&](const auto& fields, auto append) {
    std::string line;
    for (const auto& field : fields) {
      append(line, field);
      line += ',';
    }
    line.back() = '\n';
    file.write(line);
  };
  write_line(table.columns, formats::append_csv_text);
  for (const std::vector<double>& row : table.rows) write_line(row, formats::append_csv_number);
}

std::size_t pushback_of(PitNumber pit, const Results& results) {
  const auto end = std::lower_bound(results.chosen.begin(), results.chosen.end(), pit);
  return pit == 0 || end == results.chosen.end() ? 0 : end - results.chosen.begin() + 1;
}

}  // namespace pitcut::results
