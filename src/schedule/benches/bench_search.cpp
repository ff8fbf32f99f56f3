#include "schedule/benches/bench_search.hpp"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "schedule/benches/bench_programme.hpp"
#include "schedule/benches/plan_years.hpp"
#include "schedule/random.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::schedule {
namespace {

/// In the units of `BenchProgramme::worth`: a gain worth another round, and one worth reporting.
constexpr double rough_gain = 1e-4;
constexpr double fine_gain = 1e-8;
/// A jolt that has lost this much, once the other panels have adapted, is given up.
constexpr double hopeless_loss = 0.05;

/// Searches the timetables under one mixing.
class FaceSearch {
 public:
  FaceSearch(const Panels& panels, const Mixing& mixing, int horizon, const Context& context)
      : panels_(panels),
        horizon_(horizon),
        context_(context),
        programme_(panels, mixing, horizon, BenchProgramme::Draws::free) {}

  void start(const Timetable& timetable) {
    programme_.solve(timetable, 100 * rough_gain);
    slide();
    keep();
    // The start waits for each plant to ramp up, which sliding cannot undo by a whole year.
    for (int year = std::min(panels_.operation.capacities.settled_year(), best_.life) - 1;
         year >= 1; --year)
      try_shift(year, -1);
  }

  void jolt(const BenchEffort& effort, Random& random) {
    for (std::size_t failures = 0;
         failures < effort.jolts && programme_.work() < effort.work && !panels_.list.empty();
         ++failures) {
      const double before = best_worth_;
      if (random.one_in(6)) {
        const int year = 1 + static_cast<int>(random.below(best_.life));
        try_shift(year, random.one_in(2) ? -1 : 1);
      } else {
        // The longer that single moves have failed, the more are made at once.
        const std::size_t moves = 1 + random.below(1 + failures / 25);
        Timetable timetable = best_;
        std::optional<Hold> hold = move_a_panel(timetable, random);
        for (std::size_t move = 1; hold && move < std::min<std::size_t>(moves, 4); ++move)
          hold = move_a_panel(timetable, random);
        if (hold) try_timetable(timetable, hold);
      }
      if (best_worth_ > before + rough_gain) failures = 0;
    }
  }

  /// Leaves the programme at the best timetable's solution.
  const BenchProgramme& finish() {
    const auto solve = [&](const Timetable& timetable) { programme_.solve(timetable, fine_gain); };
    solve(best_);
    for (int round = 0; round < 3; ++round) widen(std::nullopt, solve);
    solve(programme_.used());
    drop_idle_years();
    return programme_;
  }

 private:
  /// Keeps a jolted panel within some years, so that the others must adapt to it.
  struct Hold {
    std::size_t panel;
    Timetable::Window years;
  };

  void keep() {
    best_ = programme_.used();
    best_worth_ = programme_.worth();
    is_feasible_ = !programme_.breach();
  }

  /// Where the start was too slow, the programme spends its spare years on putting off a loss.
  void drop_idle_years() {
    while (const std::optional<int> year = programme_.idle_year_before_loss()) {
      const Timetable longer = programme_.used();
      Timetable shorter = longer;
      if (!shorter.shift(panels_, *year, -1, horizon_) || shorter.life == longer.life) return;
      programme_.solve(shorter, fine_gain);
      if (programme_.breach()) return programme_.solve(longer, fine_gain);
    }
  }

  /// Moves all the work after a year by one year.
  void try_shift(int year, int by) {
    Timetable timetable = best_;
    if (timetable.shift(panels_, year, by, horizon_)) try_timetable(timetable, std::nullopt);
  }

  /// Ends a panel some years sooner, or starts it some years later. Absent if it cannot be.
  std::optional<Hold> move_a_panel(Timetable& timetable, Random& random) const {
    const std::size_t panel = random.below(panels_.list.size());
    const int leap = random.one_in(4) ? 1 + static_cast<int>(random.below(3)) : 1;
    Hold hold{panel, {1, horizon_}};
    if (random.one_in(2)) {
      hold.years.last = timetable.windows[panel].last - leap;
      return timetable.finish_by(panels_, panel, hold.years.last) ? std::optional(hold)
                                                                  : std::nullopt;
    }
    hold.years.first = timetable.windows[panel].first + leap;
    return timetable.start_from(panels_, panel, hold.years.first, horizon_) ? std::optional(hold)
                                                                            : std::nullopt;
  }

  void try_timetable(const Timetable& timetable, const std::optional<Hold>& hold) {
    programme_.improve(timetable);
    slide(hold);
    if (programme_.worth() < best_worth_ - hopeless_loss) return;
    if (hold) slide();
    const bool puts_off_loss =
        is_feasible_ && programme_.used().life > best_.life && programme_.ends_in_loss();
    if (programme_.worth() > best_worth_ + fine_gain && !puts_off_loss) keep();
  }

  /// The timetable in use, with each window opened as far as it pays and the order allows. Where
  /// two panels want the same year's end, the one that would gain more gets it.
  [[nodiscard]] Timetable widened(const std::optional<Hold>& hold, int more_years) const {
    Timetable timetable = programme_.used();
    timetable.life += more_years;
    std::vector<std::tuple<double, std::size_t, int>> best_first;
    for (std::size_t panel = 0; panel < panels_.list.size(); ++panel) {
      const Timetable::Window room = timetable.room_of(panels_, panel);
      const Timetable::Window window = timetable.windows[panel];
      for (int year = room.first; year <= room.last; ++year) {
        if (window.holds(year) || (hold && hold->panel == panel && !hold->years.holds(year)))
          continue;
        const double gain = programme_.gain(panel, year);
        if (gain > 0 || year == window.first - 1 || year == window.last + 1)
          best_first.emplace_back(-gain, panel, year);
      }
    }
    std::ranges::sort(best_first);
    for (const auto& [loss, panel, year] : best_first) {
      if (!timetable.room_of(panels_, panel).holds(year)) continue;
      Timetable::Window& window = timetable.windows[panel];
      window = {std::min(window.first, year), std::max(window.last, year)};
    }
    return timetable;
  }

  /// Calls `solve` with wider windows, and with another year if that is of use.
  void widen(const std::optional<Hold>& hold, const auto& solve) {
    // A longer life could always put a loss off, but that is no way to plan a mine.
    const bool may_lengthen =
        (programme_.breach() || (programme_.fills_last_year() && !programme_.ends_in_loss())) &&
        programme_.used().life < horizon_;
    const Timetable widest = widened(hold, may_lengthen ? 1 : 0);
    if (!may_lengthen || !programme_.closure_saves_tax()) return solve(widest);

    // The year is then not free, since it puts off that saving, and the last ore would follow it.
    const Timetable of_same_life = widened(hold, 0);
    solve(widest);
    const double worth_if_longer = programme_.worth();
    solve(of_same_life);
    if (worth_if_longer > programme_.worth() + fine_gain) solve(widest);
  }

  /// A round can fail to gain only because the solution is degenerate, so a few are allowed.
  void slide(const std::optional<Hold>& hold = std::nullopt) {
    constexpr int patience = 2;
    double worth = programme_.worth();
    for (int idle = 0; idle < patience;) {
      throw_if_stopped(context_);
      widen(hold, [&](const Timetable& timetable) { programme_.improve(timetable); });
      const double reached = programme_.worth();
      idle = reached > worth + rough_gain ? 0 : idle + 1;
      worth = std::max(worth, reached);
    }
    if (programme_.has_idle_end()) programme_.improve(programme_.used());
  }

  const Panels& panels_;
  int horizon_;
  const Context& context_;
  BenchProgramme programme_;
  Timetable best_;
  double best_worth_ = 0;
  bool is_feasible_ = false;
};

/// The best schedule so far, or else why there is none.
struct Finding {
  std::optional<YearlySchedule> schedule{};
  std::optional<Message> breach{};

  void offer(const Panels& panels, const BenchProgramme& programme) {
    breach = programme.breach();
    if (!breach) offer(years_of(panels, programme.flows()));
  }
  void offer(YearlySchedule other) {
    if (!schedule || other.npv.value > schedule->npv.value) schedule = std::move(other);
  }
};

Finding search_from(const Panels& panels, Timetable timetable, const BenchEffort& effort,
                    Random random, const Context& context) {
  const int settled = panels.operation.settled_year();
  const int spare = panels.piles.empty() ? 3 + timetable.life / 3 : 4 + timetable.life;
  const int horizon = std::min(std::max(timetable.life, settled) + spare, max_schedule_years);
  Finding found;
  Flows flows{.life = timetable.life};
  const int rounds = panels.piles.empty() ? 1 : effort.mixings;
  for (int round = 1; round <= rounds; ++round) {
    const Mixing mixing = mixing_of(panels, flows, horizon);
    FaceSearch search(panels, mixing, horizon, context);
    search.start(timetable);
    // With stockpiles, the first round gives the jolts a mixing to trust, and the later ones refine
    // it.
    if (round == std::min(rounds, 2)) search.jolt(effort, random);
    const BenchProgramme& programme = search.finish();
    if (panels.piles.empty()) {
      found.offer(panels, programme);
      break;
    }
    timetable = programme.used();
    flows = programme.flows();
    const Mixing real = mixing_of(panels, flows, timetable.life);
    BenchProgramme exact(panels, real, timetable.life, BenchProgramme::Draws::fixed);
    exact.solve(timetable, fine_gain);
    found.offer(panels, exact);
  }
  return found;
}

Finding search_all(const Panels& panels, const Lane& lane, const BenchEffort& effort,
                   const Context& context) {
  Finding best;
  // Where rock cannot be dumped, Lane's pace may be too fast for the plants.
  for (int slowness = 1; slowness <= 8 && !best.schedule; slowness *= 2) {
    const Timetable start = timetable_in_turn(panels, lane, slowness);
    auto rivals = map_slices(effort.rivals, 1, [&](std::size_t rival, std::size_t /*end*/) {
      return search_from(panels, start, effort,
                         Random(Random(panels.operation.options.seed).next() + rival), context);
    });
    for (Finding& rival : rivals) {
      best.breach = rival.breach;
      if (rival.schedule) best.offer(std::move(*rival.schedule));
    }
  }
  return best;
}

}  // namespace

std::optional<double> npv_of_benches(const Panels& panels, const Lane& lane,
                                     const BenchEffort& effort, const Context& context) {
  const Finding found = search_all(panels, lane, effort, context);
  return found.schedule ? std::optional(found.schedule->npv.value) : std::nullopt;
}

YearlySchedule search_benches(const Panels& panels, const Lane& lane, const BenchEffort& effort,
                              const Context& context) {
  Finding best = search_all(panels, lane, effort, context);
  if (!best.schedule)
    reject("no schedule of these pushbacks was found that keeps {}", best.breach.value());
  return std::move(*best.schedule);
}

}  // namespace pitcut::schedule
