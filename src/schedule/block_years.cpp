#include "schedule/block_years.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "closure/adjacency.hpp"
#include "model/checks.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::schedule {
namespace {

using YearNumber = std::uint16_t;
using SharesByYear = std::map<YearNumber, double>;

struct DealtBlock {
  std::size_t stream = 0;  // 0 for waste, or else its main process from 1
  double value_per_tonne = 0;
  Cell cell = 0;
  double tonnes = 0;
};

DealtBlock describe_block(const Valuer& valuer, Cell cell, Quantities& scratch,
                          const Quantities& nothing) {
  scratch = nothing;
  valuer.add(cell, scratch);
  const auto main = std::ranges::max_element(scratch.feeds, {}, &Feed::tonnes);
  const bool feeds = main != scratch.feeds.end() && main->tonnes > 0;
  return {feeds ? static_cast<std::size_t>(main - scratch.feeds.begin()) + 1 : 0,
          scratch.value / scratch.tonnes(), cell, scratch.tonnes()};
}

/// Each block in turn goes to the year that is furthest behind its share of its stream.
void deal_blocks(std::vector<DealtBlock>& blocks, const SharesByYear& shares,
                 std::vector<YearNumber>& year_of_cell) {
  std::ranges::sort(blocks, {}, [](const DealtBlock& block) {
    return std::tuple(block.stream, block.value_per_tonne, block.cell);
  });
  SharesByYear owed;
  for (const DealtBlock& block : blocks) {
    for (const auto& [year, share] : shares) owed[year] += share * block.tonnes;
    auto& [year, tonnes] = *std::ranges::max_element(owed, {}, &SharesByYear::value_type::second);
    tonnes -= block.tonnes;
    year_of_cell[block.cell] = year;
  }
}

/// Listed arcs need not point upward, as slopes do. Returns the number of blocks put back.
std::size_t wait_for_requirements(const Precedence& precedence, const BlockModel& blocks,
                                  std::vector<YearNumber>& year_of_cell) {
  const closure::Adjacency<Cell> requiring(year_of_cell.size(), [&](const auto& add) {
    for (const StrongArc& arc : precedence.arcs) add(arc.to, arc.from);
  });
  std::vector<Cell> latest_first;
  for (Cell cell = 0; cell < year_of_cell.size(); ++cell) {
    if (year_of_cell[cell] != 0) latest_first.push_back(cell);
  }
  std::ranges::stable_sort(latest_first, std::greater(), [&](Cell at) { return year_of_cell[at]; });

  std::size_t put_back = 0;
  std::vector<bool> is_settled(year_of_cell.size());
  for (const Cell source : latest_first) {
    const YearNumber year = year_of_cell[source];
    for (std::vector<Cell> pending{source}; !pending.empty();) {
      const Cell cell = pending.back();
      pending.pop_back();
      if (is_settled[cell] || (year_of_cell[cell] == 0 && !blocks.is_air(cell))) continue;
      is_settled[cell] = true;
      if (!blocks.is_air(cell) && std::exchange(year_of_cell[cell], year) != year) ++put_back;
      pending.insert(pending.end(), requiring.of(cell).begin(), requiring.of(cell).end());
    }
  }
  return put_back;
}

/// By bench, as the grid's k, and then by pushback.
std::vector<std::vector<SharesByYear>> shares_of_benches(const Grid& grid, const Plan& plan,
                                                         std::span<const YearWorked> worked) {
  std::vector shares(grid.counts().k, std::vector<SharesByYear>(plan.pushbacks.size()));
  for (std::size_t year = 1; year <= worked.size(); ++year) {
    for (const Cut& cut : worked[year - 1].cuts) {
      const int k = plan.pushbacks[cut.pushback].benches[cut.bench].bench;
      shares.at(k)[cut.pushback][year] += cut.share;
    }
  }
  return shares;
}

}  // namespace

std::vector<YearNumber> date_blocks(const Mine& mine, const Valuer& valuer, const Plan& plan,
                                    std::span<const YearWorked> worked, const Context& context) {
  const Grid& grid = mine.blocks.grid();
  model::require_length(plan.pushback_of_cell.size(), grid.cell_count(), "pushback numbers");
  const auto shares = shares_of_benches(grid, plan, worked);
  const Quantities nothing = valuer.nothing();
  Quantities scratch;
  std::vector<YearNumber> year_of_cell(grid.cell_count());

  const auto bench_cells = static_cast<Cell>(grid.cell_count() / grid.counts().k);
  for (int k = 0; k < grid.counts().k; ++k) {
    throw_if_stopped(context);
    std::vector<std::vector<DealtBlock>> to_deal(plan.pushbacks.size());
    const Cell first = grid.cell({0, 0, k});
    for (Cell cell = first; cell < first + bench_cells; ++cell) {
      const std::size_t number = plan.pushback_of_cell[cell];
      if (number == 0 || mine.blocks.is_air(cell)) continue;
      if (number > to_deal.size() || shares[k][number - 1].empty()) {
        reject("cell {} is in pushback {}, which has no figures for its bench", cell, number);
      }
      const SharesByYear& years = shares[k][number - 1];
      year_of_cell[cell] = years.begin()->first;
      if (years.size() == 1) continue;
      to_deal[number - 1].push_back(describe_block(valuer, cell, scratch, nothing));
    }
    for (std::size_t pushback = 0; pushback < to_deal.size(); ++pushback) {
      deal_blocks(to_deal[pushback], shares[k][pushback], year_of_cell);
    }
  }

  const auto* precedence = std::get_if<Precedence>(&mine.slopes);
  if (precedence == nullptr) return year_of_cell;
  const std::size_t late = wait_for_requirements(*precedence, mine.blocks, year_of_cell);
  const std::size_t mined = year_of_cell.size() - std::ranges::count(year_of_cell, 0);
  if (100 * late > mined) {
    reject(
        "this schedule mines bench by bench, but {} of its {} blocks need others beside or below "
        "them that come in later years. Give `schedule=blocks`, which keeps any precedence",
        late, mined);
  }
  if (late > 0) {
    log_warning(context, compose("{} blocks need others beside or below them, and so are dated "
                                 "later than the years' figures count them",
                                 late));
  }
  return year_of_cell;
}

}  // namespace pitcut::schedule
