#pragma once

// Which benches of which pushbacks each year takes.
//
// The first unfinished pushback leads, and takes all the capacity that it can. A year may set aside
// some tonnes for the later ones, which is stripping ahead. Each pushback goes from the top down,
// and starts a bench only when the pushbacks before it have finished that bench.

#include <cstddef>
#include <optional>
#include <pitcut/planning.hpp>
#include <span>
#include <vector>

#include "schedule/capacities.hpp"

namespace pitcut::schedule {

/// A share of one bench of one pushback. Both are positions in the plan's lists.
struct Cut {
  std::size_t pushback = 0;
  std::size_t bench = 0;
  double share = 0;
};

struct YearWorked {
  /// A bench may come several times.
  std::vector<Cut> cuts{};
  /// 1, but for the mine's last year.
  double duration = 1;
  double idle_tonnes = 0;
};

/// How far each pushback has come.
struct FacesReached {
  struct Face {
    std::size_t bench = 0;
    double share_done = 0;
  };
  std::vector<Face> faces{};
};

class MiningOrder {
 public:
  /// Keeps a reference to `capacities`.
  MiningOrder(std::span<const Pushback> pushbacks, const Capacities& capacities,
              std::optional<int> benches_per_year);

  [[nodiscard]] FacesReached start() const {
    return {std::vector<FacesReached::Face>(benches_.size())};
  }
  [[nodiscard]] bool is_finished(const FacesReached& progress) const {
    return leader(progress) == benches_.size();
  }

  /// The most that a year could strip ahead from here.
  [[nodiscard]] double most_ahead(const FacesReached& progress) const;

  /// Mines one year, with up to `tonnes_ahead` from the pushbacks behind the leader.
  YearWorked mine_year(FacesReached& progress, double tonnes_ahead) const;

 private:
  struct Bench {
    int k = 0;
    double tonnes = 0;
    std::vector<double> feeds{};
    std::vector<double> years{};  // of each capacity
  };
  class Shift;

  [[nodiscard]] std::size_t leader(const FacesReached& progress) const;

  const Capacities& capacities_;
  std::optional<int> benches_per_year_;
  std::size_t processes_ = 0;
  std::vector<std::vector<Bench>> benches_;  // by pushback, from the top down
};

}  // namespace pitcut::schedule
