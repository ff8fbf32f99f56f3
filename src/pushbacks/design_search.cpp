#include "pushbacks/design_search.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "model/checks.hpp"
#include "pushbacks/contest.hpp"
#include "pushbacks/design_moves.hpp"
#include "pushbacks/pushbacks.hpp"
#include "pushbacks/trials.hpp"
#include "pushbacks/wall_sources.hpp"
#include "schedule/yearly_pits.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::pushbacks {
namespace {

CutDesign cut_or_reject(const Designer& designer, Design design) {
  std::optional<std::vector<PitNumber>> cut = designer.cut(design);
  if (!cut)
    reject("the blocks that must be mined lie too near `pushback_column` for `pushback_width`");
  const bool is_trimmed = designer.is_trimmed(design);
  return {std::move(design), std::move(*cut), is_trimmed};
}

class DesignSearch {
 public:
  DesignSearch(const Site& site, const Valuer& valuer, const Quantities& usual,
               const Context& context)
      : site_(site),
        options_(site.options),
        pits_(site.pits.pits),
        quiet_(without_log(context)),
        operation_(site.mine.blocks, valuer, options_),
        bins_(schedule::sort_into_bins(site.mine.blocks, operation_, region(), context)),
        lane_(site.mine.blocks, operation_, bins_),
        rules_(rules_by_npv(options_, site.own_count, lane_, operation_.capacities, usual)),
        designer_(site, rules_, quiet_),
        trials_(operation_, site.pits.pit_of_cell.size(), usual),
        contest_(designer_, operation_, bins_, lane_,
                 trials_.designs + (is_polished() ? trials_.nudges : 0), context) {
    if (!options_.best_final_pit && (options_.final_pit || !options_.pushbacks.empty()))
      named_final_ = final_pit(pits_, options_);
    finals_ = named_final_ ? std::vector{*named_final_} : designer_.final_pits();
    likeliest_ = named_final_ ? *named_final_ : designer_.likeliest_final_pit();
  }

  [[nodiscard]] bool has_free_walls() const {
    return options_.pushbacks.empty() && rules_.count > 1;
  }

  /// Whether walls may be other than the nested pits'.
  [[nodiscard]] bool has_other_walls() const {
    return has_free_walls() && trials_.affords_other_walls &&
           (options_.pushback_width || !has_special_pits());
  }

  CutDesign from_scratch() {
    if (is_quick()) return first_proposals();
    std::optional<std::size_t> yearly;
    if (has_other_walls() || may_trim()) yearly = add_yearly_pits();
    if (yearly && has_other_walls()) sources_.push_back(*yearly);
    is_polished() ? search_wide() : search_plain();
    if (yearly && may_trim() && !contest_.entries().empty()) trim_leader(*yearly);
    contest_.play_off(trials_.designs / 20);
    // In a tiny pit, one large panel can mislead both Lane's estimate and a short search.
    if (trials_.finals > 0 && has_free_walls() && !is_polished() && !contest_.entries().empty()) {
      contest_.enter(every_split(designer_, contest_.leader().final_pit, trials_.designs / 6));
    }
    return result();
  }

  CutDesign from_base(std::span<const PitNumber> base) {
    const std::vector<PitNumber> ranks(base.begin(), base.end());
    double size = 0;
    for (Cell cell = 0; cell < ranks.size(); ++cell) {
      if (ranks[cell] != 0 && !site_.mine.blocks.is_air(cell))
        size += site_.mine.blocks.tonnes()[cell];
    }
    const PitNumber same_size = named_final_.value_or(nearest_pit(pits_, size));
    // Without their waste, the walls follow the slopes where those are steeper too.
    for (const std::vector<PitNumber>& walls : {ranks, ore_of(site_.mine, ranks)}) {
      const std::size_t source = designer_.add_source(walls, Designer::Last::dropped);
      fit(source, likeliest_);
      fit(source, same_size);
    }
    if (is_quick()) {
      propose_for(likeliest_);
      return result();
    }
    recut(base, sources_, same_size);
    if (likeliest_ != same_size) recut(base, sources_, likeliest_);
    // Where the base's walls no longer make as many pushbacks, the nested pits may do better.
    if (contest_.entries().empty() ||
        site_.own_count + contest_.leader().walls.size() + 1 < std::ranges::max(ranks))
      propose_for(likeliest_);
    climb(false);
    if (may_trim()) enter_trimmed(ranks, finals_.back());
    return result();
  }

 private:
  [[nodiscard]] bool is_quick() const { return options_.effort == Effort::quick; }
  /// Whether the nested pits have room for the shovel that no other wall could be given: that which
  /// a penalty buys, or a width without slopes to shape by.
  [[nodiscard]] bool has_special_pits() const {
    const Mine& mine = site_.mine;
    return (mine.window && mine.window->penalty > 0) || !mine.weak_arcs.empty() ||
           (site_.min_width && !site_.has_slopes());
  }
  [[nodiscard]] bool may_trim() const {
    return !named_final_ && options_.pushbacks.empty() && !has_special_pits();
  }
  [[nodiscard]] bool is_polished() const { return options_.pushback_width && has_free_walls(); }
  [[nodiscard]] bool has_trials() const {
    return !contest_.entries().empty() &&
           contest_.seen() < trials_.designs + 2 * trials_.finals * sources_.size();
  }

  /// The cells that any design may mine.
  [[nodiscard]] std::vector<PitNumber> region() const {
    std::vector<PitNumber> cells = site_.pits.pit_of_cell;
    for (Cell cell = 0; cell < site_.own.size(); ++cell)
      cells[cell] = std::max(cells[cell], site_.own[cell]);
    return cells;
  }

  /// Returns whether a design took the lead.
  bool propose(std::span<const std::size_t> sources, PitNumber last) {
    const std::size_t each =
        is_quick() ? 1 : 1 + trials_.designs / std::max<std::size_t>(10, 2 * sources.size());
    return contest_.enter(
        collect<Design>(sources.size(), 1, [&](std::size_t index, std::vector<Design>& designs) {
          designs = designer_.propose(sources[index], last, each);
        }));
  }

  /// From every source. Returns false if it has been done before.
  bool propose_for(PitNumber last) {
    const bool is_new = proposed_.insert(last).second;
    if (is_new) propose(sources_, last);
    return is_new;
  }

  /// Proposes designs from a plan's pushbacks, cut by the walls of some sources. That moves a wall
  /// part of the way to another's. Returns whether one took the lead.
  bool recut(std::span<const PitNumber> plan, std::span<const std::size_t> sources,
             PitNumber last) {
    std::vector<std::size_t> sliced;
    sliced.reserve(sources.size());
    for (const std::size_t source : sources)
      sliced.push_back(
          designer_.add_source(ore_of(site_.mine, designer_.sliced(plan, source, last))));
    return propose(sliced, last);
  }

  void recut_leader() {
    const std::size_t rounds = trials_.designs / (is_polished() ? 40 : 15);
    for (std::size_t round = 0; round < rounds && !contest_.entries().empty(); ++round) {
      const Design leader = contest_.leader();
      if (!recut(designer_.cut(leader).value(), sources_, leader.final_pit)) return;
    }
  }

  /// With and without the last wall inside, which the trimming may leave too little beyond.
  void enter_trimmed(std::vector<PitNumber> pushback_of_cell, PitNumber last) {
    std::vector designs(
        2, designer_.whole_source(
               designer_.add_source(std::move(pushback_of_cell), Designer::Last::final), last));
    if (!designs[1].walls.empty()) designs[1].walls.pop_back();
    contest_.enter(std::move(designs));
  }

  /// Every nested pit may hold ore that pays only at a plant which has no room for it. A block
  /// schedule leaves such ore to its last years, so this ends the leader at one of that schedule's
  /// pits.
  void trim_leader(std::size_t yearly) {
    const Design leader = contest_.leader();
    const std::vector<PitNumber> plan = designer_.cut(leader).value();
    const std::size_t years = designer_.wall_count(yearly);
    const std::size_t count = std::min(years, trials_.designs / 8);
    for (std::size_t index = 0; index < count; ++index) {
      const auto year = static_cast<PitNumber>(years - index * years / count);
      enter_trimmed(designer_.within(plan, yearly, year), leader.final_pit);
    }
  }

  void propose_for_other_finals() {
    const std::size_t count = std::min(trials_.finals, finals_.size());
    for (std::size_t index = 0; index < count; ++index) {
      const PitNumber last = finals_[index * finals_.size() / count];
      if (last != likeliest_) propose_for(last);
    }
  }

  /// Returns the new source, unless the block schedule mines nothing.
  std::optional<std::size_t> add_yearly_pits() {
    std::vector<PitNumber> years =
        schedule::yearly_pits(site_.mine, operation_.valuers.back(), options_, quiet_);
    if (years.empty()) return std::nullopt;
    return designer_.add_source(ore_of(site_.mine, std::move(years)));
  }

  /// Returns the new sources. A large model can afford none.
  std::vector<std::size_t> add_sides(PitNumber last) {
    std::vector<std::size_t> sides;
    if (trials_.designs < 100 || !site_.has_slopes()) return sides;
    for (const Index3 towards : {Index3{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}}) {
      sides.push_back(
          designer_.add_source(ore_from_one_side(site_.mine, site_.pits, last, towards)));
    }
    sources_.insert(sources_.end(), sides.begin(), sides.end());
    return sides;
  }

  /// Tries all the walls of a source in a final pit, with the last wall shaped each way.
  void fit(std::size_t source, PitNumber last) {
    std::vector designs(2, designer_.whole_source(source, last));
    if (!designs[1].walls.empty()) designs[1].walls.back().is_shrunk = false;
    contest_.enter(std::move(designs));
  }

  /// Where the nested pits take one great leap, their walls alone lose a fifth of the NPV or more.
  CutDesign first_proposals() {
    if (!has_other_walls()) return result();
    if (!trials_.affords_yearly_pits) {
      add_sides(likeliest_);
    } else if (const std::optional<std::size_t> yearly = add_yearly_pits()) {
      sources_.push_back(*yearly);
    }
    propose_for(likeliest_);
    return result();
  }

  void search_plain() {
    if (has_other_walls()) add_sides(likeliest_);
    propose_for_other_finals();
    propose_for(likeliest_);
    for (PitNumber last = 0; has_trials() && last != contest_.leader().final_pit;) {
      last = contest_.leader().final_pit;
      propose_for(last);
      if (has_other_walls() && last != likeliest_) propose(add_sides(last), last);
      climb(has_free_walls());
    }
    if (!has_other_walls() || contest_.entries().empty()) return;
    recut_leader();
    // The recut walls may suit another final pit.
    for (const int step : {2, 1})
      contest_.enter(with_other_final_pits(designer_, contest_.leader(), finals_, step));
  }

  // Making a wall wide can change a plan's NPV by a few per cent either way, so a search of each
  // final pit by itself would choose among them by luck. The walls are therefore found once, in the
  // likeliest final pit, and then fitted to those near it.
  void search_wide() {
    constexpr double nearness = 0.15;
    PitNumber home = named_final_ ? designer_.likeliest_final_pit() : likeliest_;
    const auto is_near = [&](PitNumber pit) {
      return std::abs(size_of(pits_[pit - 1]) - size_of(pits_[home - 1])) <=
             nearness * size_of(pits_[home - 1]);
    };
    if (!is_near(likeliest_)) home = likeliest_;
    add_sides(home);
    propose_for(home);
    if (contest_.entries().empty()) return;
    // The best design of each source gets a chance, since polishing changes their order.
    std::vector<Contest::Entry> rivals;
    for (const Contest::Entry& entry : contest_.entries()) {
      const auto is_akin = [&](const Contest::Entry& rival) {
        return rival.design.source == entry.design.source;
      };
      if (rivals.size() < 3 && std::ranges::none_of(rivals, is_akin)) rivals.push_back(entry);
    }
    for (const Contest::Entry& rival : rivals) contest_.polish(rival, trials_.nudges / 6);
    recut_leader();
    const Design best = contest_.polish(contest_.entries().front(), trials_.nudges / 3).design;

    const std::size_t source =
        designer_.add_source(designer_.cut(best).value(), Designer::Last::dropped);
    const int reach = 1 + static_cast<int>(trials_.designs / 12);
    for (int step = -reach; step <= reach; ++step) {
      const PitNumber last = step_among(finals_, home, step);
      if (last != home && is_near(last)) fit(source, last);
    }
    propose_for_other_finals();
    if (named_final_ && *named_final_ != home) {
      contest_.keep_only(*named_final_);
      propose_for(*named_final_);
    }
    if (!contest_.entries().empty())
      contest_.polish(contest_.entries().front(), trials_.nudges / 5);
  }

  /// Moves the leader's final pit and walls, in long steps and then in short ones, while that
  /// gains.
  void climb(bool moves_walls) {
    for (const int step : {3, 1}) {
      for (bool has_gained = true; std::exchange(has_gained, false) && has_trials();) {
        has_gained =
            contest_.enter(with_other_final_pits(designer_, contest_.leader(), finals_, step));
        for (std::size_t index = 0;
             moves_walls && index <= contest_.leader().walls.size() && has_trials(); ++index) {
          if (contest_.enter(with_wall_changed(designer_, contest_.leader(), index, step)))
            has_gained = true;
        }
      }
    }
  }

  /// Where no design has been scheduled, it is the likeliest. If that has no schedule, a search of
  /// it will say why.
  [[nodiscard]] CutDesign result() const {
    return cut_or_reject(designer_, contest_.entries().empty()
                                        ? designer_.propose(0, likeliest_, 1).front()
                                        : contest_.leader());
  }

  const Site& site_;
  const PlanOptions& options_;
  std::span<const Pit> pits_;
  Context quiet_;
  schedule::Operation operation_;
  schedule::OreBins bins_;
  schedule::Lane lane_;
  SplitRules rules_;
  Designer designer_;
  Trials trials_;
  Contest contest_;

  std::optional<PitNumber> named_final_;
  std::vector<PitNumber> finals_;
  PitNumber likeliest_ = 1;
  std::vector<std::size_t> sources_{0};
  std::set<PitNumber> proposed_;
};

}  // namespace

CutDesign design_by_size(const Site& site, const Context& context) {
  const SplitRules rules = rules_by_size(site.options, site.own_count);
  const Designer designer(site, rules, context);
  return cut_or_reject(designer,
                       designer.propose(0, final_pit(site.pits.pits, site.options), 1).front());
}

CutDesign design_by_npv(const Site& site, const Valuer& valuer, const Quantities& usual,
                        std::span<const PitNumber> base, const Context& context) {
  DesignSearch search(site, valuer, usual, context);
  if (base.empty() || !search.has_other_walls()) return search.from_scratch();
  model::require_length(base.size(), site.pits.pit_of_cell.size(), "pushback numbers");
  return search.from_base(base);
}

}  // namespace pitcut::pushbacks
