#include "study/column_values.hpp"

#include <algorithm>
#include <utility>

namespace pitcut::study {
namespace {

/// A column's gains are its revenue, so that a factor scales them and leaves its losses alone.
RevenueAndCost gain_or_loss(double value) { return {std::max(0.0, value), std::max(0.0, -value)}; }

class ValueColumns final : public PartValuer {
 public:
  ValueColumns(std::vector<std::string> names, std::vector<SharedArray<double>> values,
               double fill_cost)
      : PartValuer(std::move(names), false), values_(std::move(values)), fill_cost_(fill_cost) {}

  [[nodiscard]] RevenueAndCost money(const RockPart& part, std::size_t destination) const override {
    return gain_or_loss(part.is_fill ? -part.tonnes * fill_cost_ : values_[destination][part.row]);
  }

 private:
  std::vector<SharedArray<double>> values_;
  double fill_cost_;
};

class RevenueAndCostColumns final : public PartValuer {
 public:
  RevenueAndCostColumns(SharedArray<double> revenue, SharedArray<double> cost, double fill_cost)
      : PartValuer({"plant"}, false),
        revenue_(std::move(revenue)),
        cost_(std::move(cost)),
        fill_cost_(fill_cost) {}

  [[nodiscard]] RevenueAndCost money(const RockPart& part,
                                     std::size_t /*destination*/) const override {
    if (part.is_fill) return {0, part.tonnes * fill_cost_};
    return {revenue_[part.row], cost_[part.row]};
  }

 private:
  SharedArray<double> revenue_;
  SharedArray<double> cost_;
  double fill_cost_;
};

SharedArray<double> scaled(const SharedArray<double>& numbers, double scale) {
  if (scale == 1) return numbers;
  return tabulate<double>(numbers.size(), [&](std::size_t at) { return numbers[at] * scale; });
}

ColumnValues from_revenue_and_cost(const ValueSettings& settings, const Parts& parts,
                                   double fill_cost) {
  const ModelSource& source = parts.source();
  const auto revenue = scaled(
      parts.cut(source.column(settings.revenue, formats::Role::not_negative, "--revenue").numbers),
      settings.scales.price);
  const auto cost =
      scaled(parts.cut(source.column(settings.cost, formats::Role::amount, "--cost").numbers),
             settings.scales.cost);
  return {BlockValues::from_revenue_and_cost(parts.sum(revenue),
                                             parts.sum(cost, [&](Cell) { return fill_cost; })),
          std::make_shared<const RevenueAndCostColumns>(revenue, cost, fill_cost)};
}

Destination destination_worth(std::string name, const SharedArray<double>& values) {
  const auto term = [&](double RevenueAndCost::*which) {
    return tabulate<double>(values.size(),
                            [&](std::size_t cell) { return gain_or_loss(values[cell]).*which; });
  };
  return {std::move(name), term(&RevenueAndCost::revenue), term(&RevenueAndCost::cost)};
}

ColumnValues best_of_columns(const std::string& list, const Parts& parts, double fill_cost) {
  const ModelSource& source = parts.source();
  std::vector<std::string> names;
  std::vector<SharedArray<double>> by_row;
  for (const std::size_t column : source.layout.require_each(list, "--value")) {
    names.push_back(source.layout.names[column]);
    by_row.push_back(parts.cut(source.column({column, formats::Role::value}, "--value").numbers));
  }
  const auto by_cell = [&](std::size_t column) {
    return parts.sum(by_row[column], [&](Cell) { return -fill_cost; });
  };
  if (names.size() == 1) names = {"plant"};
  auto valuer = std::make_shared<const ValueColumns>(names, by_row, fill_cost);
  if (names.size() == 1) return {BlockValues::from_values(by_cell(0)), std::move(valuer)};
  std::vector<Destination> destinations;
  destinations.reserve(names.size());
  for (std::size_t column = 0; column < names.size(); ++column) {
    destinations.push_back(destination_worth(names[column], by_cell(column)));
  }
  return {BlockValues::from_destinations(std::move(destinations)), std::move(valuer)};
}

}  // namespace

ColumnValues column_values(const ValueSettings& settings, const Parts& parts) {
  const double fill_cost = settings.fill_cost.value_or(settings.mining_cost.value_or(0));
  if (!settings.revenue.empty()) {
    return from_revenue_and_cost(settings, parts, fill_cost * settings.scales.cost);
  }
  return best_of_columns(settings.value.empty() ? "value" : settings.value, parts, fill_cost);
}

}  // namespace pitcut::study
