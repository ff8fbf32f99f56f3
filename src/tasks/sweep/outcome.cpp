#include "tasks/sweep/outcome.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "tasks/sweep/wire.hpp"

namespace pitcut::sweep {
namespace {

constexpr double not_known = std::numeric_limits<double>::quiet_NaN();

// The bits of a record's flags. Format 1 had only the first.
constexpr std::uint8_t is_certified = 1;
constexpr std::uint8_t is_appraised = 2;

void put_figure(std::string& bytes, std::optional<double> figure) {
  wire::put(bytes, std::bit_cast<std::uint64_t>(figure.value_or(not_known)));
}

std::optional<double> take_figure(std::string_view& bytes) {
  const auto number = std::bit_cast<double>(wire::take<std::uint64_t>(bytes));
  return std::isnan(number) ? std::nullopt : std::optional(number);
}

double take_known(std::string_view& bytes) { return take_figure(bytes).value_or(not_known); }

void put_pits(std::string& bytes, const std::vector<Pit>& pits) {
  wire::put(bytes, static_cast<std::uint32_t>(pits.size()));
  for (const Pit& pit : pits) {
    wire::put(bytes, static_cast<std::uint64_t>(pit.blocks));
    for (const double figure : {pit.factor.value(), pit.tonnes.value_or(not_known), pit.objective,
                                pit.value, pit.penalty, pit.bound.value_or(not_known)}) {
      put_figure(bytes, figure);
    }
  }
}

std::vector<Pit> take_pits(std::string_view& bytes) {
  std::vector<Pit> pits;
  for (auto left = wire::take<std::uint32_t>(bytes); left > 0; --left) {
    const auto blocks = wire::take<std::uint64_t>(bytes);
    pits.push_back({.factor = take_known(bytes),
                    .blocks = blocks,
                    .tonnes = take_figure(bytes),
                    .objective = take_known(bytes),
                    .value = take_known(bytes),
                    .penalty = take_known(bytes),
                    .bound = take_figure(bytes)});
  }
  return pits;
}

void put_appraisal(std::string& bytes, const std::optional<Appraisal>& appraisal) {
  put_figure(bytes, appraisal ? appraisal->value : not_known);
  if (!appraisal) return;
  put_figure(bytes, appraisal->tonnes);
  put_figure(bytes, appraisal->ore_tonnes);
  put_figure(bytes, appraisal->npv ? appraisal->npv->value : not_known);
  if (appraisal->npv) put_figure(bytes, appraisal->npv->years);
  wire::put(bytes, static_cast<std::uint32_t>(appraisal->metal.size()));
  for (const double metal : appraisal->metal) put_figure(bytes, metal);
}

std::optional<Appraisal> take_appraisal(std::string_view& bytes) {
  const auto value = take_figure(bytes);
  if (!value) return std::nullopt;
  Appraisal appraisal{
      .tonnes = take_figure(bytes), .ore_tonnes = take_figure(bytes), .value = *value};
  if (const auto npv = take_figure(bytes)) appraisal.npv = {*npv, take_known(bytes)};
  for (auto left = wire::take<std::uint32_t>(bytes); left > 0; --left) {
    appraisal.metal.push_back(take_known(bytes));
  }
  return appraisal;
}

}  // namespace

std::vector<Cell> edges_of_runs(std::span<const PitNumber> pit_of_cell) {
  std::vector<Cell> edges;
  bool inside = false;
  for (Cell cell = 0; cell < pit_of_cell.size(); ++cell) {
    if ((pit_of_cell[cell] != 0) == inside) continue;
    edges.push_back(cell);
    inside = !inside;
  }
  if (inside) edges.push_back(static_cast<Cell>(pit_of_cell.size()));
  return edges;
}

std::vector<PitNumber> cells_of_runs(std::span<const Cell> edges, std::size_t cell_count) {
  std::vector<PitNumber> pit_of_cell(cell_count);
  for (std::size_t run = 0; run + 1 < edges.size(); run += 2) {
    std::fill(pit_of_cell.begin() + edges[run], pit_of_cell.begin() + edges[run + 1], 1);
  }
  return pit_of_cell;
}

std::string encode(const Outcome& outcome) {
  std::string bytes;
  wire::put(bytes, outcome.scenario);
  const bool appraised = !outcome.figures.appraisals.empty();
  wire::put(bytes, static_cast<std::uint8_t>((outcome.figures.certified ? is_certified : 0) |
                                             (appraised ? is_appraised : 0)));
  put_pits(bytes, outcome.figures.pits);
  put_pits(bytes, outcome.figures.plain);
  if (appraised) wire::put(bytes, outcome.figures.final_pit);
  for (const auto& appraisal : outcome.figures.appraisals) put_appraisal(bytes, appraisal);
  for (const Cell edge : outcome.edges) wire::put(bytes, edge);
  return bytes;
}

Outcome decode(std::string_view bytes) {
  Outcome outcome{.scenario = wire::take<std::uint32_t>(bytes)};
  const auto flags = wire::take<std::uint8_t>(bytes);
  outcome.figures.certified = (flags & is_certified) != 0;
  outcome.figures.pits = take_pits(bytes);
  outcome.figures.plain = take_pits(bytes);
  if ((flags & is_appraised) != 0) {
    outcome.figures.final_pit = wire::take<PitNumber>(bytes);
    while (outcome.figures.appraisals.size() < outcome.figures.pits.size()) {
      outcome.figures.appraisals.push_back(take_appraisal(bytes));
    }
  }
  while (!bytes.empty()) {
    const auto edge = wire::take<Cell>(bytes);
    if (!outcome.edges.empty() && edge <= outcome.edges.back()) {
      reject("a scenario's record lists its cells out of order");
    }
    outcome.edges.push_back(edge);
  }
  if (outcome.edges.size() % 2 != 0) reject("a scenario's record ends too soon");
  return outcome;
}

}  // namespace pitcut::sweep
