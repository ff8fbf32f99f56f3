#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <pitcut/ledger.hpp>
#include <pitcut/study.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "study/part_valuer.hpp"

namespace pitcut::study {

/// A column of rock types or classes. Without one, all rock has the same empty name, as fill has.
class PartLabels {
 public:
  PartLabels() = default;
  explicit PartLabels(const ModelSource::Column& column);

  /// Numbers follow the order of the names.
  [[nodiscard]] std::size_t number_of(const RockPart& part) const {
    if (part.is_fill || label_of_row_.empty()) return 0;
    return number_of_label_[static_cast<std::size_t>(label_of_row_[part.row])];
  }
  [[nodiscard]] const std::string& name(std::size_t number) const { return names_[number]; }

 private:
  SharedArray<double> label_of_row_;
  std::vector<std::size_t> number_of_label_;
  std::vector<std::string> names_{""};
};

/// A model's rock, part by part.
struct Rock {
  CellParts parts;
  PartLabels types{};
  PartLabels classes{};
};

/// Follows each part of a block to its destination, and through dilution and ore loss into a plant.
class StudyLedger final : public Ledger {
 public:
  /// Where a part goes.
  struct Route {
    /// Among the valuer's destinations.
    std::size_t destination = 0;
    /// Among `processes()`; absent for waste.
    std::optional<std::size_t> process{};
  };

  /// `values` must come from `valuer`.
  StudyLedger(Rock rock, BlockValues values, std::shared_ptr<const PartValuer> valuer);

  [[nodiscard]] std::vector<std::string> processes() const override;
  [[nodiscard]] Quantities nothing() const override;
  void add(Cell cell, Quantities& sums) const override;

  [[nodiscard]] const Rock& rock() const { return rock_; }
  [[nodiscard]] const PartValuer& valuer() const { return *valuer_; }

  /// False once a caller has given the study other values or metals than it was loaded with.
  [[nodiscard]] bool describes(const LoadedStudy& loaded) const;

  /// Calls `visit(part, route)` for each part of a cell that is not air, at factor 1.
  template <class Visit>
  void for_each_route(Cell cell, const Visit& visit) const {
    const Route whole = values_.has_parcels() ? Route() : route_of_block(cell, 1);
    rock_.parts.for_each(cell, [&](const RockPart& part) {
      visit(part, values_.has_parcels() ? route_of_parcel(part, 1) : whole);
    });
  }

  /// Adds a part's tonnes, metal and feed, but neither its money nor its block.
  void add_rock(const RockPart& part, const Route& route, Quantities& sums) const;

  /// That of a process, or "waste".
  [[nodiscard]] std::string_view destination_name(const Route& route) const;
  /// For a row of the model's file, or without one for a cell that is all fill. Requires a cell
  /// that is not air. Empty for a parcel that is not rock.
  [[nodiscard]] std::string_view destination_name(Cell cell, std::optional<std::size_t> row,
                                                  double factor) const;

 private:
  [[nodiscard]] Route route_of_block(Cell cell, double factor) const;
  [[nodiscard]] Route route_of_parcel(const RockPart& part, double factor) const;
  [[nodiscard]] Route route_to(std::size_t destination, bool is_processed) const;

  Rock rock_;
  BlockValues values_;
  std::shared_ptr<const PartValuer> valuer_;
};

/// The study's own ledger. For one that was put together by hand, a ledger of its whole blocks.
[[nodiscard]] std::shared_ptr<const StudyLedger> study_ledger_of(const LoadedStudy& loaded);

}  // namespace pitcut::study
