#pragma once

// Peels wide pushbacks off a final pit, from the last to the first. Each wall starts as a nested
// pit and is both grown and shrunk until it is wide. Shaping a wall costs a pass over the pit, so
// each round shapes only the most promising: a beam search, whose breadth falls as the pit grows.

#include <memory>
#include <span>
#include <vector>

#include "pushbacks/splitter.hpp"
#include "pushbacks/wide/final_pit.hpp"
#include "pushbacks/wide/wall_shaper.hpp"

namespace pitcut::pushbacks {

/// A wide pit, with the wide pushbacks that lead from it to the final pit. It is a plan too: that
/// whose first pushback is this pit.
struct Core {
  /// The pit that the next pushback leaves. Null for the final pit.
  std::shared_ptr<const Core> outer{};
  Floors floors{};
  /// The end that its wall started from, as `FinalPit` counts them.
  std::size_t end = 0;
  double size = 0;
  /// What lies between it and `outer`.
  schedule::Shell strip{};
  double strip_size = 0;

  std::size_t pushbacks = 1;
  double worth = 0;
  /// How far its walls lie from those that they started from, in size.
  double drift = 0;
  /// The best way seen to split it further, before any widening.
  Split outlook{};
};

/// The arguments of the constructor must outlive this.
class Peeling {
 public:
  /// `sizes` is that of the nested pit at each end. With `keeps_to_ends` and no NPV, a plan is
  /// worth more the nearer its walls lie to the ends.
  Peeling(const FinalPit& final_pit, const WallShaper& shaper, std::vector<double> sizes,
          const SplitRules& rules, bool weighed, bool keeps_to_ends, const Context& context);

  /// The worthiest plan found among those with the most pushbacks, up to `count`.
  [[nodiscard]] std::shared_ptr<const Core> best(std::size_t count) const;

 private:
  using Cores = std::vector<std::shared_ptr<const Core>>;

  /// What a search favours while it has walls to place.
  enum class Aim : std::uint8_t { worth, room };

  struct Trial {
    std::shared_ptr<const Core> outer;
    std::size_t end;
    std::size_t remoteness;  // the lowest are tried
  };

  [[nodiscard]] std::shared_ptr<const Core> search(std::size_t count, Aim aim) const;
  [[nodiscard]] std::vector<Trial> trials(const Cores& cores, std::size_t count, Aim aim) const;
  [[nodiscard]] Cores shape(const Trial& trial, std::size_t count) const;
  /// Null if the core or its strip is too small.
  [[nodiscard]] std::shared_ptr<const Core> appraise(Core core, std::size_t count) const;
  [[nodiscard]] double size_of(const schedule::Shell& shell) const;

  const FinalPit& final_pit_;
  const WallShaper& shaper_;
  std::vector<double> sizes_;
  const SplitRules& rules_;
  bool weighed_;
  bool keeps_to_ends_;
  const Context& context_;
};

}  // namespace pitcut::pushbacks
