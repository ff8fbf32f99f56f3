#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "schedule/blocks/units.hpp"

namespace pitcut::schedule {

enum class Way : std::uint8_t { earlier, later };

/// Each unit's period, and the units that are free to move to the period before or after. Those
/// are the ones with no neighbour of their own period in the way.
class Frontier {
 public:
  /// The periods must keep the precedence.
  Frontier(const Units& units, std::vector<Period> periods);

  [[nodiscard]] const std::vector<Period>& periods() const { return periods_; }
  [[nodiscard]] Period period_of(Node unit) const { return periods_[unit]; }

  /// The units that are free to leave a period, or to leave never, in one way.
  [[nodiscard]] std::span<const Node> free_to_leave(std::size_t period, Way way) const {
    return side(way).free[period];
  }
  [[nodiscard]] bool is_free(Node unit, Way way) const {
    return side(way).units[unit].blockers == 0;
  }

  /// The farthest period that precedence lets the unit go to.
  [[nodiscard]] Period farthest(Node unit, Way way) const;

  /// The new period must keep the precedence.
  void move(Node unit, Period to);

 private:
  struct Side {
    struct Entry {
      std::uint32_t blockers = 0;
      std::uint32_t place = 0;  // in its period's list, while it is free
    };

    void list(Node unit, Period period) {
      units[unit].place = free[period].size();
      free[period].push_back(unit);
    }
    void unlist(Node unit, Period period) {
      std::vector<Node>& own = free[period];
      units[own.back()].place = units[unit].place;
      own[units[unit].place] = own.back();
      own.pop_back();
    }

    std::vector<Entry> units;
    std::vector<std::vector<Node>> free;  // by period
  };

  [[nodiscard]] const Side& side(Way way) const { return way == Way::earlier ? earlier_ : later_; }
  void move_on_side(Node unit, Period to, std::span<const Node> neighbours, Side& own,
                    Side& theirs);

  const Units& units_;
  std::vector<Period> periods_;
  Side earlier_;
  Side later_;
};

}  // namespace pitcut::schedule
