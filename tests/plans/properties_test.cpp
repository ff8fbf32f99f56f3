// Each `Planned` is certified by the independent checker, and held under its bound.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "../../bench/panel_programme.hpp"
#include "harness/csv_rows.hpp"
#include "harness/other_solvers.hpp"
#include "harness/sanitizers.hpp"
#include "plans/random_studies.hpp"

namespace pitcut::test {
namespace {

/// One seed's exception does not hide the others' results.
void for_each_seed(unsigned count, const std::function<void(unsigned)>& check) {
#ifdef __SANITIZE_ADDRESS__
  count = (count + 7) / 8;  // each plan takes several times as long
#endif
  for (const unsigned seed : seeds_or_first(count)) {
    INFO("seed ", seed);
    CHECK_NOTHROW(check(seed));
  }
}

/// What a share of the NPV is taken of. Capital alone could bring the NPV near 0.
double worth_before_capital(const Planned& planned) {
  double worth = planned.npv();
  for (const Year& year : planned.schedule().years) worth += year.discount * year.capital;
  return std::max(std::abs(worth), std::abs(planned.npv()));
}

/// A year's cut-offs are those of the poorest parcels that it sends straight to each plant.
void check_cut_offs(const Planned& planned) {
  const YearlySchedule& schedule = planned.schedule();
  const Valuer valuer = valuer_of(planned.run.loaded);
  std::map<std::pair<int, std::size_t>, std::set<double>> revenues;  // by year and process
  for (Cell cell = 0; cell < schedule.year_of_cell.size(); ++cell) {
    const int year = schedule.year_of_cell[cell];
    for (std::size_t n = 0; year != 0 && n < valuer.parcel_count(cell); ++n) {
      const std::size_t place = planned.mine().blocks.values().first_parcel(cell) + n;
      if (schedule.feed_year_of_parcel[place] != year) continue;
      const std::size_t to = schedule.destination_of_parcel[place];
      Quantities rock = valuer.nothing();
      valuer.in_year(year).add({cell, n}, to, rock);
      revenues[{year, valuer.process_fed({cell, n}, to).value()}].insert(rock.revenue /
                                                                         rock.feed_tonnes());
    }
  }
  for (int year = 0; year < std::ssize(schedule.years); ++year) {
    for (std::size_t process = 0; process < valuer.processes().size(); ++process) {
      INFO("year ", year, ", process ", process);
      const std::optional<CutOff>& cut_off = schedule.years[year].cut_offs.at(process);
      const std::set<double>& sent = revenues[{year, process}];
      CHECK(cut_off.has_value() != sent.empty());
      if (cut_off && !sent.empty()) CHECK(cut_off->revenue == doctest::Approx(*sent.begin()));
    }
  }
}

TEST_CASE("random plans keep every rule, add up and stay under their bounds") {
  for_each_seed(24, [](unsigned seed) {
    const RandomStudy study(seed);
    const Planned planned = study.planned("rules");
    CHECK(planned.run.results.plan_bound.has_value() != study.keys.contains("effort"));
    check_cut_offs(planned);
    const PlanOptions& options = planned.study.analysis;
    const std::vector<Pushback>& pushbacks = planned.plan().pushbacks;
    CHECK(std::ssize(pushbacks) <= options.pushback_count.value_or(max_pushbacks));
    if (pushbacks.size() == 1) return;
    for (const Pushback& pushback : pushbacks) {
      CHECK(pushback.added.tonnes() >= options.min_pushback_tonnes.value_or(1));
    }
  });
}

TEST_CASE("a large closure cost makes no plan stand idle before years that lose") {
  for (unsigned seed = 62; seed < 65; ++seed) {
    INFO("seed ", seed);
    RandomStudy study(seed, true);
    study.keys["closure-cost"] = "150000";
    const Planned planned = study.planned("closure");
    const std::vector<Year>& years = planned.schedule().years;
    double later_value = 0;
    for (auto year = years.rbegin(); year + 1 != years.rend(); ++year) {
      CHECK((later_value >= 0 || year->mined.tonnes() > 0));
      later_value += year->discount * year->mined.value;
    }
  }
}

TEST_CASE("random plans are the same on one thread and on two") {
  for_each_seed(4, [](unsigned seed) {
    RandomStudy study(seed);
    const auto files_on = [&](int threads) {
      const TempDir out;
      study.keys["out"] = fmt::format("'{}'", out.path().string());
      study.keys["write"] = "'blocks,schedule'";
      const Planned planned = study.planned("threads", threads);
      const double bound = planned.run.results.plan_bound.value_or(ScheduleBound{}).bound;
      return fmt::format("{} {}\n{}{}", planned.npv(), bound, read_file(out / "schedule.csv"),
                         read_file(out / "blocks.csv"));
    };
    CHECK((files_on(1) == files_on(2)));
  });
}

TEST_CASE("random plans keep the user's own pushbacks exactly") {
  for_each_seed(6, [](unsigned seed) {
    RandomStudy study(seed);
    study.erase("limits.must-mine");
    study.erase("pushback-count");
    study.keys["edge"] = "'open'";
    study.keys["slope"] = "50";
    study.keys["pushback-column"] = "'phase'";
    if (seed % 2 == 1) study.keys["pushback-count"] = "3";
    const Planned planned = study.planned("own");

    const TempDir folder;
    const std::vector<CsvRow> rows = csv_rows(folder.write("model.csv", study.model));
    const std::vector<Cell> cells = cells_of_rows(planned.run.loaded);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const PitNumber pushback = planned.plan().pushback_of_cell[cells[row]];
      REQUIRE(rows[row]["phase"] == (pushback == 3 && seed % 2 == 1 ? 0 : pushback));
    }
  });
}

/// Closure is left out, since a faster mine must pay for it sooner.
void check_freedom(const std::string& name,
                   const std::function<void(RandomStudy& less, RandomStudy& more)>& differ) {
  for_each_seed(4, [&](unsigned seed) {
    RandomStudy less(seed);
    less.erase("closure-cost");
    less.erase("effort");
    RandomStudy more = less;
    differ(less, more);
    const Planned before = less.planned(name + "_less");
    // Only a named final pit may be empty, and so escape a loss.
    if (before.schedule().hauls.empty()) return;
    const Planned after = more.planned(name + "_more");
    CHECK_MESSAGE(after.npv() >= before.npv() - 0.003 * worth_before_capital(before), "loses ",
                  100 * (before.npv() - after.npv()) / worth_before_capital(before), "%");
    const std::optional<ScheduleBound>& bound = after.run.results.plan_bound;
    CHECK(before.npv() <= bound.value().bound + 1e-6 * worth_before_capital(before));
  });
}

TEST_CASE("more freedom: an added destination does not lower the NPV" * needs_full_speed()) {
  check_freedom("destination", [](RandomStudy& /*less*/, RandomStudy& more) {
    more.keys["economics.destinations.toll"] =
        fmt::format("{{ cost = 6, recovery.cu = 0.7, capacity = {} }}",
                    more.yearly_rock / (more.seed % 2 == 0 ? 50 : 5));
  });
}

TEST_CASE("more freedom: a stockpile does not lower the NPV" * needs_full_speed()) {
  check_freedom("stockpile", [](RandomStudy& less, RandomStudy& more) {
    if (less.erase("stockpile-cost")) return;
    more.keys[more.seed % 2 == 0 ? "stockpile-cost" : "economics.stockpiles.new.cost"] = "0.5";
  });
}

TEST_CASE("more freedom: more capacity does not lower the NPV" * needs_full_speed()) {
  check_freedom("capacity", [](RandomStudy& less, RandomStudy& more) {
    const bool of_mine = less.seed % 2 == 0;
    const char* key = of_mine ? "mining-capacity" : "economics.destinations.mill.capacity";
    const double tonnes = less.yearly_rock / (of_mine ? 1 : 3);
    less.keys[key] = fmt::format("{}", tonnes);
    more.keys[key] = fmt::format("{}", tonnes * (less.seed % 4 < 2 ? 1.03 : 1.5));
  });
}

TEST_CASE("more freedom: a free final pit does not lower the NPV" * needs_full_speed()) {
  check_freedom("final_pit", [](RandomStudy& less, RandomStudy& /*more*/) {
    less.keys["final-pit"] = fmt::format("{}", 8 - less.seed % 4);
  });
}

TEST_CASE("tiny schedules are within 0.5% of HiGHS's integer optimum" * needs_program("highs")) {
  for_each_seed(10, [](unsigned seed) {
    const Planned planned = RandomStudy(seed, true).planned("tiny");
    const PlanOptions& options = planned.study.analysis;
    // HiGHS would use spare years to put off the closure, which a plan may not do.
    const int years = static_cast<int>(std::ceil(planned.schedule().npv.years)) +
                      (options.closure_cost > 0 ? 0 : 2);
    constexpr std::size_t bin_for_each_parcel = 1000;
    constexpr double unit = 1000;
    const Valuer valuer = valuer_of(planned.run.loaded);
    const bench::PanelProgramme programme(planned.mine().blocks, valuer, planned.plan(), options,
                                          years, bin_for_each_parcel, unit);
    const TempDir folder;
    const double optimum =
        unit * highs_result(folder.write("plan.lp", programme.text()), folder / "plan.sol").value();
    const double shortfall = (optimum - planned.npv()) / worth_before_capital(planned);
    CHECK(shortfall <= 0.005);
    CHECK(shortfall >= -1e-5);
  });
}

}  // namespace
}  // namespace pitcut::test
