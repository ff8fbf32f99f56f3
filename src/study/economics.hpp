#pragma once

// Money from metals, processes and rock types. Each part is valued on its own, so that merging
// sub-blocks conserves revenue and cost. For t tonnes of grade g, of which the share (1 − loss) is
// kept and then diluted:
//
//     dump      cost    = t · (mining cost + rehabilitation)
//     process   revenue = t (1 − loss) Σ g · recovery · net price
//               cost    = t · (mining cost + loss · rehabilitation)
//                         + t (1 − loss) (1 + dilution) · processing cost
//
// A study file must give the same pits from release to release, so the order of these operations
// is fixed.

#include <cstdint>
#include <pitcut/context.hpp>
#include <vector>

#include "study/part_valuer.hpp"
#include "study/rock_terms.hpp"

namespace pitcut::study {

class Economics final : public PartValuer {
 public:
  /// `settings` must list metals. A metal without a `grade_unit` has its recovery in its price.
  Economics(const ValueSettings& settings, const Parts& parts, const CellParts& cell_parts,
            const Context& context);

  /// The same economics, but with cut-offs and curves read at each part's own grade.
  [[nodiscard]] Economics for_parcels() const;

  [[nodiscard]] RevenueAndCost money(const RockPart& part, std::size_t destination) const override;
  void add_money(const RockPart& part, std::span<RevenueAndCost> sums) const override;
  [[nodiscard]] bool may_be_ore(const RockPart& part) const override;
  [[nodiscard]] bool is_ore(const RockPart& part, std::size_t destination) const override;
  [[nodiscard]] Feed no_feed() const override;
  void add_feed(const RockPart& part, std::size_t destination, Feed& feed) const override;

 private:
  /// What holds for a tonne of a part, wherever it goes.
  struct Tonne {
    const RockTerms& rock;
    double mining_cost;
    double rehabilitation;
    double ore_loss;
    /// The tonnes of feed that it makes.
    double feed;
  };

  void read_rock_types(const ValueSettings& settings, const Parts& parts, const Context& context);
  void read_classes(const ValueSettings& settings, const Parts& parts, const Context& context);
  void find_depths(const ValueSettings& settings, const Parts& parts, const Context& context);
  void blend_grades(const CellParts& cell_parts);

  [[nodiscard]] const RockTerms& terms_of(const RockPart& part) const;
  [[nodiscard]] Tonne tonne_of(const RockPart& part) const;
  [[nodiscard]] RevenueAndCost money(const RockPart& part, const Tonne& tonne,
                                     std::size_t destination) const;
  /// That of all that goes to one destination with the part.
  [[nodiscard]] double blended_grade(const RockPart& part, std::size_t metal) const;
  /// Whether its class and the cut-offs let the part earn anything.
  [[nodiscard]] bool is_admitted(const RockPart& part, const ProcessTerms& terms) const;
  [[nodiscard]] double recovery(const RockPart& part, const ProcessTerms& terms,
                                std::size_t metal) const;

  double recovery_scale_;
  PartFigure dilution_;
  PartFigure ore_loss_;
  PartFigure cost_per_depth_;
  Cell bench_cells_;
  std::vector<double> depth_of_bench_;  // empty without a cost per depth
  std::optional<double> fill_cost_;

  std::vector<PartFigure> net_prices_;
  std::vector<double> metal_per_grade_;            // empty where recoveries are not known
  std::vector<SharedArray<double>> block_grades_;  // by metal and cell, if parts are blended

  std::vector<RockTerms> terms_;  // first those of fill, and of rock types that are not listed
  SharedArray<double> rock_of_row_;
  std::vector<std::size_t> terms_of_rock_;
  SharedArray<double> class_of_row_;
  std::vector<std::uint8_t> is_waste_class_;
};

/// By metal, then by row. Throws `InputError` on a grade above that of pure metal.
[[nodiscard]] std::vector<SharedArray<double>> grades_by_row(const ValueSettings& settings,
                                                             const Parts& parts);

}  // namespace pitcut::study
