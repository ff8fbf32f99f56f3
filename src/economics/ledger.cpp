#include <pitcut/ledger.hpp>

#include "model/checks.hpp"

namespace pitcut {
namespace {

class BlockLedger final : public Ledger {
 public:
  BlockLedger(BlockModel blocks, std::span<const Metal> metals)
      : blocks_(std::move(blocks)), metals_(metals.begin(), metals.end()) {
    for (const Metal& metal : metals) {
      model::require_length(metal.grade.size(), blocks_.grid().cell_count(), "grades");
    }
    const std::vector<Destination>& destinations = blocks_.values().destinations();
    for (const Destination& destination : destinations) {
      feed_of_.push_back(processes_.size());
      if (destination.revenue.empty()) {
        dump_cost_ = destination.cost;
      } else {
        processes_.push_back(destination.name);
      }
    }
    if (destinations.size() < 2) processes_ = {"plant"};
  }

  [[nodiscard]] std::vector<std::string> processes() const override { return processes_; }

  [[nodiscard]] Quantities nothing() const override {
    const std::vector<double> by_metal(metals_.size());
    return {.grade_tonnes = by_metal,
            .feeds = std::vector(processes_.size(), Feed{.grade_tonnes = by_metal})};
  }

  void add(Cell cell, Quantities& sums) const override {
    const BlockValues& values = blocks_.values();
    const double tonnes = blocks_.tonnes().empty() ? 0 : blocks_.tonnes()[cell];
    const double value = values.at(cell, 1);
    const std::size_t best = feed_of_.empty() ? 0 : values.best_destination(cell, 1);
    const Destination* destination = feed_of_.empty() ? nullptr : &values.destinations()[best];
    ++sums.blocks;
    sums.value += value;
    if (destination == nullptr) {
      sums.revenue += std::max(value, 0.0);
    } else if (!destination->revenue.empty()) {
      sums.revenue += destination->revenue[cell];
    }
    if (!values.is_ore(cell, 1)) {
      sums.waste_tonnes += tonnes;
      return;
    }
    Feed& feed = sums.feeds[destination == nullptr ? 0 : feed_of_[best]];
    ++sums.ore_blocks;
    sums.ore_tonnes += tonnes;
    feed.tonnes += tonnes;
    if (!dump_cost_.empty()) feed.processing_cost += destination->cost[cell] - dump_cost_[cell];
    for (std::size_t metal = 0; metal < metals_.size(); ++metal) {
      sums.grade_tonnes[metal] += tonnes * metals_[metal].grade[cell];
      feed.grade_tonnes[metal] += tonnes * metals_[metal].grade[cell];
    }
  }

 private:
  BlockModel blocks_;
  std::vector<Metal> metals_;
  std::vector<std::string> processes_;
  std::vector<std::size_t> feed_of_;  // by destination
  SharedArray<double> dump_cost_;     // what a process costs beyond this is its own
};

}  // namespace

std::shared_ptr<const Ledger> block_ledger(const BlockModel& blocks,
                                           std::span<const Metal> metals) {
  return std::make_shared<const BlockLedger>(blocks, metals);
}

}  // namespace pitcut
