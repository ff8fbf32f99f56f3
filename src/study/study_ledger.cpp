#include "study/study_ledger.hpp"

#include <algorithm>

#include "model/checks.hpp"
#include "support/reject.hpp"

namespace pitcut::study {
namespace {

std::vector<std::string> destination_names(const BlockValues& values) {
  if (values.destinations().size() < 2) return {"plant"};
  std::vector<std::string> names;
  for (const Destination& destination : values.destinations()) names.push_back(destination.name);
  return names;
}

/// For values that came from no model's rows.
class BlockValuer final : public PartValuer {
 public:
  BlockValuer(const BlockValues& values, std::vector<SharedArray<double>> grades)
      : PartValuer(destination_names(values),
                   values.destinations().size() > 1 && values.destinations()[0].revenue.empty(),
                   std::move(grades)),
        values_(values) {}

  [[nodiscard]] RevenueAndCost money(const RockPart& part, std::size_t destination) const override {
    if (values_.destinations().empty()) return values_.revenue_and_cost(part.cell, 1);
    const Destination& to = values_.destinations()[destination];
    return {to.revenue.empty() ? 0 : to.revenue[part.cell], to.cost[part.cell]};
  }

 private:
  BlockValues values_;
};

}  // namespace

PartLabels::PartLabels(const ModelSource::Column& column) : label_of_row_(column.numbers) {
  names_.insert(names_.end(), column.labels.begin(), column.labels.end());
  std::sort(names_.begin(), names_.end());
  names_.erase(std::unique(names_.begin(), names_.end()), names_.end());
  for (const std::string& label : column.labels) {
    number_of_label_.push_back(std::lower_bound(names_.begin(), names_.end(), label) -
                               names_.begin());
  }
}

StudyLedger::StudyLedger(Rock rock, BlockValues values, std::shared_ptr<const PartValuer> valuer)
    : rock_(std::move(rock)), values_(std::move(values)), valuer_(std::move(valuer)) {}

std::vector<std::string> StudyLedger::processes() const {
  const std::vector<std::string>& names = valuer_->destinations();
  return {names.begin() + valuer_->first_process(), names.end()};
}

Quantities StudyLedger::nothing() const {
  return {.grade_tonnes = std::vector<double>(valuer_->metal_count()),
          .feeds = std::vector(processes().size(), valuer_->no_feed())};
}

void StudyLedger::add(Cell cell, Quantities& sums) const {
  bool is_ore = false;
  for_each_route(cell, [&](const RockPart& part, const Route& route) {
    add_rock(part, route, sums);
    is_ore = is_ore || route.process;
  });
  ++sums.blocks;
  sums.ore_blocks += is_ore ? 1 : 0;
  sums.value += values_.at(cell, 1);
  sums.revenue += values_.revenue_and_cost(cell, 1).revenue;
}

void StudyLedger::add_rock(const RockPart& part, const Route& route, Quantities& sums) const {
  if (route.process) valuer_->add_feed(part, route.destination, sums.feeds[*route.process]);
  if (!route.process || !valuer_->is_ore(part, route.destination)) {
    sums.waste_tonnes += part.tonnes;
    return;
  }
  sums.ore_tonnes += part.tonnes;
  for (std::size_t metal = 0; metal < valuer_->metal_count(); ++metal) {
    sums.grade_tonnes[metal] += part.tonnes * valuer_->grade(part, metal);
  }
}

bool StudyLedger::describes(const LoadedStudy& loaded) const {
  return values_.is_copy_of(loaded.mine.blocks.values()) &&
         loaded.metals.size() == valuer_->metal_count();
}

std::string_view StudyLedger::destination_name(const Route& route) const {
  if (!route.process) return "waste";
  return valuer_->destinations()[route.destination];
}

std::string_view StudyLedger::destination_name(Cell cell, std::optional<std::size_t> row,
                                               double factor) const {
  if (!values_.has_parcels()) return destination_name(route_of_block(cell, factor));
  const std::optional<RockPart> part = rock_.parts.find(cell, row.value_or(RockPart::no_row));
  return part ? destination_name(route_of_parcel(*part, factor)) : "";
}

StudyLedger::Route StudyLedger::route_of_block(Cell cell, double factor) const {
  if (values_.destinations().size() < 2) return route_to(0, values_.is_ore(cell, factor));
  const std::size_t best = values_.best_destination(cell, factor);
  const SharedArray<double>& revenue = values_.destinations()[best].revenue;
  return route_to(best, !revenue.empty() && revenue[cell] > 0);
}

StudyLedger::Route StudyLedger::route_of_parcel(const RockPart& part, double factor) const {
  const std::size_t best = valuer_->best_destination(part, factor);
  return route_to(best, valuer_->money(part, best).revenue > 0);
}

StudyLedger::Route StudyLedger::route_to(std::size_t destination, bool is_processed) const {
  if (!is_processed) return {destination};
  return {destination, destination - valuer_->first_process()};
}

std::shared_ptr<const StudyLedger> study_ledger_of(const LoadedStudy& loaded) {
  auto own = std::dynamic_pointer_cast<const StudyLedger>(loaded.ledger);
  if (own && own->describes(loaded)) return own;
  const BlockModel& blocks = loaded.mine.blocks;
  if (blocks.values().has_parcels()) {
    reject("the rows of parcels are known only for the values that `load` gave");
  }
  std::vector<SharedArray<double>> grades;
  for (const Metal& metal : loaded.metals) {
    model::require_length(metal.grade.size(), blocks.grid().cell_count(), "grades");
    grades.push_back(metal.grade);
  }
  return std::make_shared<const StudyLedger>(
      Rock{CellParts(blocks)}, blocks.values(),
      std::make_shared<const BlockValuer>(blocks.values(), std::move(grades)));
}

}  // namespace pitcut::study
