#include <map>
#include <pitcut/reserves.hpp>
#include <tuple>

#include "model/checks.hpp"
#include "study/study_ledger.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

class ReserveTally {
 public:
  explicit ReserveTally(const study::StudyLedger& ledger) : ledger_(ledger) {}

  void add(Cell cell, PitNumber pushback) {
    const study::PartValuer& valuer = ledger_.valuer();
    Reserve* counted = nullptr;  // the block's first part that is processed, or else its first
    bool is_ore = false;
    ledger_.for_each_route(cell, [&](const study::RockPart& part, const Route& route) {
      Reserve& reserve = reserve_of(pushback, part, route);
      ledger_.add_rock(part, route, reserve.sums);
      const RevenueAndCost money = valuer.money(part, route.destination);
      reserve.sums.value += money.at(1);
      reserve.sums.revenue += money.revenue;
      for (std::size_t metal = 0; metal < valuer.metal_count(); ++metal) {
        reserve.rock_grade_tonnes[metal] += part.tonnes * valuer.grade(part, metal);
      }
      if (counted == nullptr || (route.process && !is_ore)) counted = &reserve;
      is_ore = is_ore || route.process;
    });
    if (counted == nullptr) return;
    ++counted->sums.blocks;
    counted->sums.ore_blocks += is_ore ? 1 : 0;
  }

  [[nodiscard]] std::vector<Reserve> sorted() && {
    std::vector<Reserve> reserves;
    reserves.reserve(reserves_.size());
    for (auto& entry : reserves_) reserves.push_back(std::move(entry.second));
    return reserves;
  }

 private:
  using Route = study::StudyLedger::Route;

  Reserve& reserve_of(PitNumber pushback, const study::RockPart& part, const Route& route) {
    const study::Rock& rock = ledger_.rock();
    const std::size_t type = rock.types.number_of(part);
    const std::size_t resource_class = rock.classes.number_of(part);
    const std::size_t after_processes = ledger_.valuer().destinations().size();
    const auto [entry, is_new] = reserves_.try_emplace(
        {pushback, type, resource_class, route.process.value_or(after_processes)});
    if (is_new) {
      entry->second = {pushback,
                       rock.types.name(type),
                       rock.classes.name(resource_class),
                       std::string(ledger_.destination_name(route)),
                       ledger_.nothing(),
                       std::vector<double>(ledger_.valuer().metal_count())};
    }
    return entry->second;
  }

  const study::StudyLedger& ledger_;
  std::map<std::tuple<PitNumber, std::size_t, std::size_t, std::size_t>, Reserve> reserves_;
};

}  // namespace

std::vector<Reserve> reserves(const LoadedStudy& loaded,
                              std::span<const PitNumber> pushback_of_cell, const Context& context) {
  const BlockModel& blocks = loaded.mine.blocks;
  model::require_length(pushback_of_cell.size(), blocks.grid().cell_count(), "pushback numbers");
  const auto ledger = study::study_ledger_of(loaded);
  ReserveTally tally(*ledger);
  for (Cell cell = 0; cell < pushback_of_cell.size(); ++cell) {
    if (cell % (1 << 16) == 0) throw_if_stopped(context);
    if (pushback_of_cell[cell] != 0 && !blocks.is_air(cell))
      tally.add(cell, pushback_of_cell[cell]);
  }
  return std::move(tally).sorted();
}

}  // namespace pitcut
