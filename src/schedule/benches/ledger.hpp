#pragma once

// The rows of the bench schedule's linear programme, and what each movement of rock enters in them.

#include <cstddef>
#include <cstdint>
#include <pitcut/message.hpp>
#include <span>
#include <vector>

#include "schedule/benches/mixing.hpp"
#include "schedule/lp/warm_programme.hpp"

namespace pitcut::schedule {

/// There is a row for each panel, whose shares add up to 1, and one for each stockpile and year,
/// which balances what the pile holds as the year begins. With a tax, one for each year balances
/// its cash. The rest are upper limits, each with a row a year: the capacities, the blends, and the
/// stockpiles' room. All is scaled to figures near 1.
class Ledger {
 public:
  /// A column in the making.
  struct Posting {
    double value = 0;
    std::vector<WarmProgramme::Entry> entries{};

    void add(int row, double amount);
  };

  /// Keeps references to the first two.
  Ledger(const Panels& panels, const Mixing& mixing, int horizon);

  [[nodiscard]] int first_limit_row() const { return cash_row(is_taxed() ? horizon_ + 1 : 1); }
  /// The limit and the year of one of those rows.
  [[nodiscard]] Message name_of(int row) const;
  /// By row.
  [[nodiscard]] const std::vector<double>& lower() const { return lower_; }
  [[nodiscard]] const std::vector<double>& upper() const { return upper_; }

  /// A whole panel, with each lot sent to its place.
  [[nodiscard]] Posting mining(std::size_t panel, int year,
                               std::span<const std::uint16_t> places) const;
  /// A unit of what a pile holds as the year begins, of which each process gets its share.
  /// The rest is kept.
  [[nodiscard]] Posting holding(std::size_t pile, int year, std::span<const double> shares) const;
  /// A whole year's capacities and fixed cost.
  [[nodiscard]] Posting working(int year) const;
  /// The tax that the closure saves, were it in that year. Its cost is left out.
  [[nodiscard]] Posting closing(int year) const;
  /// For each year, a unit of profit that is taxed and a unit of loss that is carried forward. None
  /// without a tax.
  [[nodiscard]] std::vector<Posting> taxing() const;

  /// Takes the rows' duals as the prices for `best_worth`.
  void set_prices(std::span<const double> duals);
  /// The most that a whole panel earns in a year, less what it uses at those prices. Sets `places`,
  /// by lot, to where that sends them.
  double best_worth(std::size_t panel, int year, std::vector<std::uint16_t>& places) const;

 private:
  [[nodiscard]] int balance_row(std::size_t pile, int year) const {
    return static_cast<int>(panels_.list.size() + pile * horizon_) + year - 1;
  }
  [[nodiscard]] bool is_taxed() const { return operation_.options.tax_rate > 0; }
  [[nodiscard]] int cash_row(int year) const { return balance_row(panels_.piles.size(), year); }
  /// Of a capacity or, after those, a blend.
  [[nodiscard]] int limit_row(std::size_t limit, int year) const {
    return first_limit_row() + static_cast<int>(limit) * horizon_ + year - 1;
  }

  void measure_units();
  /// Calls `enter(row, coefficient)` for a unit that a pile holds at a year's end.
  template <class Enter>
  void carry(std::size_t pile, int year, const Enter& enter) const;
  void add_money(Posting& posting, int year, double money) const;
  void add_feed(Posting& posting, int year, std::size_t process, const Traits& traits,
                double times) const;
  void add_to_pile(Posting& posting, int year, std::size_t pile, const Traits& traits) const;

  const Panels& panels_;
  const Operation& operation_;
  const Mixing& mixing_;
  int horizon_;
  double money_unit_ = 1;
  std::vector<double> discounts_;  // by year from 0
  std::vector<double> limit_units_;
  double pile_unit_ = 1;
  std::vector<int> last_room_row_;  // by stockpile. Without a capacity, only the last year has one
  std::vector<double> lower_;
  std::vector<double> upper_;

  // By year from 0.
  std::vector<double> money_prices_;
  std::vector<double> tonne_prices_;
  std::vector<std::vector<Traits>> place_prices_;  // then by place: what each trait is worth there
};

}  // namespace pitcut::schedule
