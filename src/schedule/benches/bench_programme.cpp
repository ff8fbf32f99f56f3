#include "schedule/benches/bench_programme.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>
#include <tuple>

namespace pitcut::schedule {
namespace {

constexpr double unbounded = std::numeric_limits<double>::max();
/// For a whole year's worth of a limit. No plan gains nearly as much from one.
constexpr double price_of_excess = 1e3;
/// A smaller share of a panel, of a year or of a limit is the LP library's rounding.
constexpr double speck = 1e-8;

}  // namespace

BenchProgramme::BenchProgramme(const Panels& panels, const Mixing& mixing, int horizon, Draws draws)
    : panels_(panels),
      horizon_(horizon),
      ledger_(panels, mixing, horizon),
      programme_(ledger_.lower(), ledger_.upper()),
      panel_prices_(panels.list.size(), -unbounded) {
  for (int year = 1; year <= horizon; ++year) {
    const Ledger::Posting working = ledger_.working(year);
    programme_.add_column(working.value, working.entries);
  }
  for (int row = ledger_.first_limit_row(); row < std::ssize(ledger_.upper()); ++row) {
    programme_.add_column(-price_of_excess, std::array{WarmProgramme::Entry{row, -1}});
  }
  first_closing_ = programme_.column_count();
  for (int year = 1; year <= horizon; ++year)
    programme_.add_column(0, ledger_.closing(year).entries);
  for (const Ledger::Posting& tax : ledger_.taxing()) programme_.add_column(tax.value, tax.entries);
  add_holdings(mixing, draws);
  first_mining_ = programme_.column_count();
}

void BenchProgramme::add_holdings(const Mixing& mixing, Draws draws) {
  const std::size_t processes = panels_.operation.processes();
  for (std::size_t pile = 0; pile < panels_.piles.size(); ++pile) {
    for (int year = 1; year <= horizon_; ++year) {
      const auto add = [&](const std::vector<double>& shares) {
        const Ledger::Posting holding = ledger_.holding(pile, year, shares);
        holdings_.push_back({programme_.add_column(holding.value, holding.entries), pile, year,
                             holding.value, shares, std::ranges::max(shares) > 0});
      };
      if (draws == Draws::fixed) {
        add(mixing.drawn[pile][year]);
        continue;
      }
      // All to one process, or else all kept.
      for (std::size_t process = 0; process <= processes; ++process) {
        std::vector<double> shares(processes);
        if (process < processes) shares[process] = 1;
        add(shares);
      }
    }
  }
}

void BenchProgramme::drop_idle_columns() {
  std::vector<int> idle;
  std::vector<Mining> kept;
  for (int index = 0; index < std::ssize(minings_); ++index) {
    const int column = first_mining_ + index;
    if (programme_.is_basic(column) || programme_.values()[column] > 0) {
      kept.push_back(std::move(minings_[index]));
    } else {
      idle.push_back(column);
    }
  }
  programme_.remove_columns(idle);
  minings_ = std::move(kept);
}

double BenchProgramme::open(const Timetable& timetable) {
  life_ = timetable.life;
  for (int year = 1; year <= horizon_; ++year) {
    programme_.set_bounds(year - 1, year < life_ ? 1 : 0, year <= life_ ? 1 : 0);
    programme_.set_bounds(first_closing_ + year - 1, year == life_ ? 1 : 0, year == life_ ? 1 : 0);
  }
  for (const Holding& holding : holdings_) {
    programme_.set_bounds(holding.column, 0,
                          holding.reclaims && holding.year > life_ ? 0 : unbounded);
  }
  std::vector<bool> has_column(panels_.list.size() * (horizon_ + 1));
  for (int index = 0; index < std::ssize(minings_); ++index) {
    const Mining& mining = minings_[index];
    const bool is_open = timetable.windows[mining.panel].holds(mining.year);
    programme_.set_bounds(first_mining_ + index, 0, is_open ? unbounded : 0);
    has_column[mining.panel * (horizon_ + 1) + mining.year] = true;
  }

  double possible = 0;
  std::vector<std::uint16_t> places;
  for (std::size_t panel = 0; panel < panels_.list.size(); ++panel) {
    double most = 0;
    for (int year = timetable.windows[panel].first; year <= timetable.windows[panel].last; ++year) {
      const double gained = ledger_.best_worth(panel, year, places) - panel_prices_[panel];
      if (gained <= 10 * speck && has_column[panel * (horizon_ + 1) + year]) continue;
      most = std::max(most, gained);
      const Ledger::Posting mining = ledger_.mining(panel, year, places);
      programme_.add_column(mining.value, mining.entries);
      minings_.push_back({panel, year, mining.value, places});
    }
    possible += most;
  }
  return possible;
}

void BenchProgramme::improve(const Timetable& timetable) {
  if (minings_.size() > 3 * ledger_.upper().size()) drop_idle_columns();
  last_possible_ = open(timetable);
  programme_.solve();
  ledger_.set_prices(programme_.duals());
  std::copy_n(programme_.duals().begin(), panel_prices_.size(), panel_prices_.begin());
}

void BenchProgramme::solve(const Timetable& timetable, double tolerance) {
  constexpr int most_rounds = 200;
  improve(timetable);
  for (int round = 0; round < most_rounds; ++round) {
    improve(timetable);
    if (last_possible_ <= tolerance) return;
  }
}

double BenchProgramme::gain(std::size_t panel, int year) const {
  std::vector<std::uint16_t> places;
  return ledger_.best_worth(panel, year, places) - panel_prices_[panel];
}

std::optional<Message> BenchProgramme::breach() const {
  const auto excesses =
      programme_.values().subspan(horizon_, ledger_.upper().size() - ledger_.first_limit_row());
  const auto worst = std::ranges::max_element(excesses);
  if (*worst <= speck) return std::nullopt;
  return ledger_.name_of(ledger_.first_limit_row() + static_cast<int>(worst - excesses.begin()));
}

bool BenchProgramme::fills_last_year() const {
  return programme_.values()[used().life - 1] >= 1 - speck;
}

bool BenchProgramme::closure_saves_tax() const {
  const PlanOptions& options = panels_.operation.options;
  return options.tax_rate > 0 && options.closure_cost > 0;
}

bool BenchProgramme::has_idle_end() const { return closure_saves_tax() && used().life < life_; }

std::vector<double> BenchProgramme::values_from_each_year() const {
  std::vector<double> by_year(horizon_ + 1);
  const std::span<const double> values = programme_.values();
  for (const Holding& holding : holdings_)
    by_year[holding.year] += values[holding.column] * holding.value;
  for (int index = 0; index < std::ssize(minings_); ++index) {
    by_year[minings_[index].year] += values[first_mining_ + index] * minings_[index].value;
  }
  std::partial_sum(by_year.rbegin(), by_year.rend(), by_year.rbegin());
  return by_year;
}

bool BenchProgramme::ends_in_loss() const {
  return std::ranges::min(values_from_each_year()) < -speck;
}

std::optional<int> BenchProgramme::idle_year_before_loss() const {
  const std::vector<double> from = values_from_each_year();
  for (int year = panels_.operation.settled_year(); year < horizon_; ++year) {
    if (from[year] < -speck && std::abs(from[year] - from[year + 1]) <= speck) return year;
  }
  return std::nullopt;
}

Timetable BenchProgramme::used() const {
  Timetable timetable{std::vector(panels_.list.size(), Timetable::Window{horizon_, 1}), 1};
  const std::span<const double> values = programme_.values();
  for (int index = 0; index < std::ssize(minings_); ++index) {
    if (values[first_mining_ + index] <= speck) continue;
    const Mining& mining = minings_[index];
    Timetable::Window& window = timetable.windows[mining.panel];
    window = {std::min(window.first, mining.year), std::max(window.last, mining.year)};
    timetable.life = std::max(timetable.life, mining.year);
  }
  for (const Holding& holding : holdings_) {
    if (holding.reclaims && values[holding.column] > speck)
      timetable.life = std::max(timetable.life, holding.year);
  }
  return timetable;
}

Flows BenchProgramme::flows() const {
  const std::span<const double> values = programme_.values();
  const auto amount = [&](int column) { return values[column] > speck ? values[column] : 0; };
  Flows flows{.life = used().life};

  std::vector<double> whole(panels_.list.size());
  for (int index = 0; index < std::ssize(minings_); ++index)
    whole[minings_[index].panel] += amount(first_mining_ + index);
  std::map<std::tuple<std::size_t, std::size_t, int, std::uint16_t>, double> shares;
  for (int index = 0; index < std::ssize(minings_); ++index) {
    const Mining& mining = minings_[index];
    const double share = amount(first_mining_ + index) / whole[mining.panel];
    for (std::size_t lot = 0; lot < mining.places.size() && share > 0; ++lot) {
      shares[{mining.panel, lot, mining.year, mining.places[lot]}] += share;
    }
  }
  for (const auto& [key, share] : shares) {
    const auto [panel, lot, year, place] = key;
    flows.loads.push_back({panel, lot, year, place, share});
  }

  std::vector held(panels_.piles.size(), std::vector<double>(horizon_ + 1));
  for (const Holding& holding : holdings_)
    held[holding.pile][holding.year] += amount(holding.column);
  flows.drawn.assign(
      held.size(), std::vector(flows.life + 1, std::vector<double>(panels_.operation.processes())));
  for (const Holding& holding : holdings_) {
    if (!holding.reclaims || amount(holding.column) == 0) continue;
    add_traits(flows.drawn[holding.pile][holding.year], holding.shares,
               amount(holding.column) / held[holding.pile][holding.year]);
  }
  return flows;
}

}  // namespace pitcut::schedule
