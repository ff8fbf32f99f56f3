#include "schedule/blocks/master.hpp"

#include <algorithm>
#include <array>
#include <boost/dynamic_bitset.hpp>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "schedule/blocks/groups.hpp"
#include "schedule/lp/linear_programme.hpp"

namespace pitcut::schedule {
namespace {

using LpTerm = LinearProgramme::Term;

constexpr double no_bound = std::numeric_limits<double>::infinity();

class Master {
 public:
  Master(const Candidates& blocks, const Partition& partition, Goal goal)
      : classes_(grouped(blocks, partition.classes())),
        partition_(partition),
        mined_by_(partition.mined_by()),
        goal_(goal),
        parts_(partition.part_count()),
        gains_(parts_),
        uses_(blocks.lower.size(), std::vector<double>(parts_)),
        requires_(parts_, boost::dynamic_bitset<>(parts_)) {
    add_options();
    add_precedence();
    add_share_columns();
    if (goal == Goal::earn_most) add_running_time();
    add_limit_rows();
    add_order_rows();
    if (goal == Goal::earn_most) add_penalties();
  }

  [[nodiscard]] MasterSolution solve() const {
    const LinearProgramme::Solution found = programme_.solve();
    MasterSolution solution{.shares = {found.columns.begin(), found.columns.begin() + parts_},
                            .prices = ByLimit(uses_.size()),
                            .excess = ByLimit(uses_.size())};
    for (std::size_t column = 0; column < objective_.size(); ++column) {
      solution.objective += objective_[column] * found.columns[column] * money_unit_;
    }
    for (const LimitRow& row : limit_rows_) {
      const double price = found.duals[row.row] * money_unit_ / row.unit;
      const double limit = price > 0 ? classes_.upper[row.limit] : classes_.lower[row.limit];
      solution.prices[row.limit] = std::isfinite(limit) ? price : 0;
      solution.excess[row.limit] =
          (found.columns[row.overuse] - found.columns[row.overuse + 1]) * row.unit;
    }
    return solution;
  }

 private:
  struct LimitRow {
    std::size_t limit;
    int row;
    int overuse;  // a column; the next is the shortfall
    double unit;
  };

  // An option's share is that of its step less that of the step before, so only a change of part
  // along the line counts. A forbidden destination is never at one.
  void add_options() {
    for (Node own = 0; own < classes_.count; ++own) {
      PartNumber before = Partition::untaken;
      for (const Partition::Run run : partition_.runs_of(own)) {
        const auto add = [&](std::vector<double>& by_part, double amount) {
          by_part[run.part] += amount;
          by_part[before] -= amount;
        };
        classes_.for_each_haul(
            partition_.fate_at(run.step), [&](std::size_t period, std::size_t to) {
              if (goal_ == Goal::earn_most) {
                add(gains_, classes_.discount[period] * classes_.value_in(period, own, to));
              }
              for (std::size_t resource = 0; resource < classes_.resources; ++resource) {
                const std::size_t last = classes_.stock == resource ? classes_.periods - 1 : period;
                for (std::size_t in = period; in <= last; ++in) {
                  add(uses_[in * classes_.resources + resource], classes_.use(own, to)[resource]);
                }
              }
            });
        requires_[before].set(run.part);
        before = run.part;
      }
    }
  }

  void add_precedence() {
    for (Node own = 0; own < classes_.count; ++own) {
      for (const Node required : classes_.required.of(own)) {
        for (std::size_t period = 0; period < classes_.periods; ++period) {
          requires_[mined_by_[own][period]].set(mined_by_[required][period]);
        }
      }
    }
  }

  int add_column(double objective, double lower, double upper) {
    objective_.push_back(objective);
    return programme_.add_column(objective, lower, upper);
  }

  static double largest_size(const std::vector<double>& by_part) {
    double largest = 0;
    for (std::size_t part = 1; part < by_part.size(); ++part) {
      largest = std::max(largest, std::abs(by_part[part]));
    }
    return largest;
  }

  void add_share_columns() {
    std::vector<double> least(parts_);
    for (Node own = 0; own < classes_.count; ++own) {
      if (classes_.must_mine[own] != 0) least[mined_by_[own].back()] = 1;
    }
    if (const double largest = largest_size(gains_); largest > 0) money_unit_ = largest;
    add_column(0, 0, 0);
    for (std::size_t part = 1; part < parts_; ++part) {
      add_column(gains_[part] / money_unit_, least[part], 1);
    }
  }

  /// Makes one column no larger than another.
  void add_order_row(int smaller, int larger) {
    programme_.add_row(std::array<LpTerm, 2>{{{smaller, 1}, {larger, -1}}}, -no_bound, 0);
  }

  void add_running_time() {
    for (const double cost : classes_.running_costs) {
      const int column = add_column(-cost / money_unit_, 0, 1);
      if (!running_columns_.empty()) add_order_row(column, running_columns_.back());
      running_columns_.push_back(column);
    }
  }

  // Each limit may be passed at a charge, so that the programme is always feasible.
  void add_limit_rows() {
    for (std::size_t limit = 0; limit < uses_.size(); ++limit) {
      const double lower = classes_.lower[limit];
      double upper = classes_.upper[limit];
      if (!std::isfinite(lower) && !std::isfinite(upper)) continue;
      const double unit = classes_.limit_size[limit];
      // A shortfall is the cheaper, and so takes the blame where the two kinds conflict.
      const double charge = goal_ == Goal::earn_most ? 1e4 : 1;
      const int overuse = add_column(-16 * charge, 0, no_bound);
      std::vector<LpTerm> terms{{overuse, -1}, {add_column(-charge, 0, no_bound), 1}};
      for (std::size_t part = 1; part < parts_; ++part) {
        if (uses_[limit][part] == 0) continue;
        terms.push_back({static_cast<int>(part), uses_[limit][part] / unit});
      }
      if (goal_ == Goal::earn_most && classes_.needs_running_time(limit) && upper > 0) {
        terms.push_back(
            {running_columns_[limit / classes_.resources], -std::exchange(upper, 0) / unit});
      }
      limit_rows_.push_back(
          {limit, programme_.add_row(terms, lower / unit, upper / unit), overuse, unit});
    }
  }

  // A row that two others imply is left out.
  void add_order_rows() {
    constexpr auto none = boost::dynamic_bitset<>::npos;
    requires_[Partition::untaken].reset();
    for (std::size_t part = 0; part < parts_; ++part) requires_[part].reset(part);
    const std::vector<boost::dynamic_bitset<>> all = requires_;
    for (std::size_t part = 0; part < parts_; ++part) {
      boost::dynamic_bitset<>& own = requires_[part];
      for (auto other = all[part].find_first(); other != none; other = all[part].find_next(other)) {
        if (own.test(other)) own -= all[other];
      }
      for (auto other = own.find_first(); other != none; other = own.find_next(other)) {
        add_order_row(static_cast<int>(part), static_cast<int>(other));
      }
    }
  }

  // A column for each pair of parts pays for the share of the first that exceeds the second's.
  void add_penalties() {
    std::map<std::pair<int, int>, double> by_parts;
    for (const WeakArc arc : classes_.weak_arcs) {
      const double cost = arc.cost / money_unit_;
      for (std::size_t period = 0; period < classes_.periods; ++period) {
        const PartNumber tail = mined_by_[arc.from][period];
        const PartNumber head = mined_by_[arc.to][period];
        if (tail == head || tail == Partition::untaken || requires_[tail].test(head)) continue;
        by_parts[{tail, head}] +=
            cost * (classes_.discount[period] - classes_.discount[period + 1]);
      }
    }
    for (const auto& [parts, cost] : by_parts) {
      const std::array<LpTerm, 3> terms{
          {{parts.first, 1}, {parts.second, -1}, {add_column(-cost, 0, 1), -1}}};
      programme_.add_row(terms, -no_bound, 0);
    }
  }

  Candidates classes_;
  const Partition& partition_;
  std::vector<std::vector<PartNumber>> mined_by_;  // by class and period
  Goal goal_;
  std::size_t parts_;
  std::vector<double> gains_;                      // by part
  std::vector<std::vector<double>> uses_;          // by limit and part
  std::vector<boost::dynamic_bitset<>> requires_;  // the parts whose shares are no smaller

  LinearProgramme programme_;
  double money_unit_ = 1;
  std::vector<double> objective_;
  std::vector<int> running_columns_;  // by period: the share of it for which the mine runs
  std::vector<LimitRow> limit_rows_;
};

}  // namespace

MasterSolution solve_master(const Candidates& blocks, const Partition& partition, Goal goal) {
  return Master(blocks, partition, goal).solve();
}

}  // namespace pitcut::schedule
