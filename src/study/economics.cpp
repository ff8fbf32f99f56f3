#include "study/economics.hpp"

#include <algorithm>

namespace pitcut::study {

const RockTerms& Economics::terms_of(const RockPart& part) const {
  if (part.is_fill || rock_of_row_.empty()) return terms_.front();
  return terms_[terms_of_rock_[static_cast<std::size_t>(rock_of_row_[part.row])]];
}

inline Economics::Tonne Economics::tonne_of(const RockPart& part) const {
  const RockTerms& rock = terms_of(part);
  // Fill is processed as its block's first sub-block is, but is not mined or dumped as that is.
  const std::size_t own_row = part.is_fill ? RockPart::no_row : part.row;
  double mining = part.is_fill && fill_cost_ ? *fill_cost_ : rock.mining_cost.of(own_row);
  if (!depth_of_bench_.empty()) {
    mining += cost_per_depth_.of(own_row) * depth_of_bench_[part.cell / bench_cells_];
  }
  const double loss = std::min(ore_loss_.of(part.row), 1.0);
  return {rock, mining, rock.rehabilitation.of(own_row), loss,
          (1 - loss) * (1 + dilution_.of(part.row))};
}

double Economics::blended_grade(const RockPart& part, std::size_t metal) const {
  return block_grades_.empty() ? grade(part, metal) : block_grades_[metal][part.cell];
}

bool Economics::may_be_ore(const RockPart& part) const {
  return !part.is_fill && (class_of_row_.empty() ||
                           is_waste_class_[static_cast<std::size_t>(class_of_row_[part.row])] == 0);
}

bool Economics::is_admitted(const RockPart& part, const ProcessTerms& terms) const {
  // A mean of grades that all equal the cut-off may round to just under it.
  constexpr double leeway = 1 - 1e-12;
  const auto is_reached = [&](const std::pair<std::size_t, double>& cut_off) {
    return blended_grade(part, cut_off.first) >= cut_off.second * leeway;
  };
  return may_be_ore(part) &&
         (terms.cut_offs.empty() || std::ranges::any_of(terms.cut_offs, is_reached));
}

double Economics::recovery(const RockPart& part, const ProcessTerms& terms,
                           std::size_t metal) const {
  const Recovery& rule = terms.recoveries[metal];
  const double share =
      rule.curve.empty() ? rule.figure.of(part.row)
                         : rule.on_curve(blended_grade(part, metal) / (1 + dilution_.of(part.row)));
  return std::min(share * recovery_scale_, 1.0);
}

inline RevenueAndCost Economics::money(const RockPart& part, const Tonne& tonne,
                                       std::size_t destination) const {
  if (destination == 0) return {0, part.tonnes * (tonne.mining_cost + tonne.rehabilitation)};
  const ProcessTerms& terms = tonne.rock.processes[destination - 1];
  const double kept = 1 - tonne.ore_loss;
  double sales = 0;
  for (std::size_t metal = 0; metal < metal_count(); ++metal) {
    const double in_situ = grade(part, metal);
    if (in_situ == 0) continue;
    sales += in_situ * (kept * recovery(part, terms, metal) * net_prices_[metal].of(part.row));
  }
  const double treating = tonne.feed * terms.cost.of(part.row);
  return {sales != 0 && is_admitted(part, terms) ? part.tonnes * sales : 0,
          part.tonnes * (tonne.mining_cost + treating + tonne.ore_loss * tonne.rehabilitation)};
}

RevenueAndCost Economics::money(const RockPart& part, std::size_t destination) const {
  return money(part, tonne_of(part), destination);
}

void Economics::add_money(const RockPart& part, std::span<RevenueAndCost> sums) const {
  if (part.tonnes == 0) return;
  const Tonne tonne = tonne_of(part);
  for (std::size_t to = 0; to < sums.size(); ++to) sums[to] += money(part, tonne, to);
}

bool Economics::is_ore(const RockPart& part, std::size_t destination) const {
  const ProcessTerms& terms = terms_of(part).processes[destination - 1];
  if (!is_admitted(part, terms)) return false;
  for (std::size_t metal = 0; metal < metal_count(); ++metal) {
    if (recovery(part, terms, metal) > 0) return true;
  }
  return false;
}

Feed Economics::no_feed() const {
  Feed feed = PartValuer::no_feed();
  feed.recovered.resize(metal_per_grade_.size());
  return feed;
}

void Economics::add_feed(const RockPart& part, std::size_t destination, Feed& feed) const {
  const Tonne tonne = tonne_of(part);
  const ProcessTerms& terms = tonne.rock.processes[destination - 1];
  const double tonnes = part.tonnes * tonne.feed;
  feed.tonnes += tonnes;
  feed.processing_cost += tonnes * terms.cost.of(part.row);
  const bool recovers = !metal_per_grade_.empty() && is_admitted(part, terms);
  for (std::size_t metal = 0; metal < metal_count(); ++metal) {
    const double grade_tonnes = part.tonnes * (1 - tonne.ore_loss) * ore_grade(part, metal);
    feed.grade_tonnes[metal] += grade_tonnes;
    if (!recovers) continue;
    feed.recovered[metal] += grade_tonnes * metal_per_grade_[metal] * recovery(part, terms, metal);
  }
}

}  // namespace pitcut::study
