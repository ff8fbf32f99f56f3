#pragma once

#include <cstddef>
#include <pitcut/block_values.hpp>
#include <pitcut/quantities.hpp>
#include <span>
#include <string>
#include <vector>

#include "study/cell_parts.hpp"

namespace pitcut::study {

/// What each part of a model would earn, cost and yield at each destination. There is one kind for
/// each way of valuing blocks. Calls may run at once.
class PartValuer {
 public:
  /// `grades` is by metal, then by row. A waste dump is the first destination.
  PartValuer(std::vector<std::string> destinations, bool has_dump,
             std::vector<SharedArray<double>> grades = {})
      : destinations_(std::move(destinations)), has_dump_(has_dump), grades_(std::move(grades)) {}
  virtual ~PartValuer() = default;

  [[nodiscard]] const std::vector<std::string>& destinations() const { return destinations_; }
  /// The index of the first destination that is not the waste dump.
  [[nodiscard]] std::size_t first_process() const { return has_dump_ ? 1 : 0; }

  [[nodiscard]] std::size_t metal_count() const { return grades_.size(); }
  [[nodiscard]] const SharedArray<double>& grades(std::size_t metal) const {
    return grades_[metal];
  }
  [[nodiscard]] double grade(const RockPart& part, std::size_t metal) const {
    return part.is_fill ? 0 : grades_[metal][part.row];
  }
  /// The grade, or 0 for a class that may not be ore.
  [[nodiscard]] double ore_grade(const RockPart& part, std::size_t metal) const {
    return may_be_ore(part) ? grade(part, metal) : 0;
  }

  [[nodiscard]] virtual RevenueAndCost money(const RockPart& part,
                                             std::size_t destination) const = 0;

  /// Adds it to a sum for each destination. A kind may share work between them.
  virtual void add_money(const RockPart& part, std::span<RevenueAndCost> sums) const;

  /// The money of a part that goes by itself, which no process takes unless it earns there.
  [[nodiscard]] RevenueAndCost money_alone(const RockPart& part, std::size_t destination) const;
  /// The first among equals, for a part that goes by itself.
  [[nodiscard]] std::size_t best_destination(const RockPart& part, double factor) const;

  [[nodiscard]] virtual bool may_be_ore(const RockPart& part) const { return !part.is_fill; }
  /// Whether a part is ore at a process that it is sent to. If not, it only dilutes the feed.
  [[nodiscard]] virtual bool is_ore(const RockPart& part, std::size_t /*destination*/) const {
    return may_be_ore(part);
  }

  /// Zeros, with a place for each figure that `add_feed` knows.
  [[nodiscard]] virtual Feed no_feed() const;
  virtual void add_feed(const RockPart& part, std::size_t destination, Feed& feed) const;

 private:
  std::vector<std::string> destinations_;
  bool has_dump_;
  std::vector<SharedArray<double>> grades_;
};

/// Each block goes whole to one destination, and is worth the sum of its parts there.
[[nodiscard]] BlockValues value_whole_blocks(const PartValuer& valuer, const CellParts& parts,
                                             const Context& context);

/// Each part goes to its own best destination.
[[nodiscard]] BlockValues value_parcels(const PartValuer& valuer, const CellParts& parts,
                                        const Context& context);

}  // namespace pitcut::study
