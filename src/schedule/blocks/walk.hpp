#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "schedule/blocks/charges.hpp"
#include "schedule/blocks/frontier.hpp"
#include "schedule/random.hpp"

namespace pitcut::schedule {

/// A schedule that wanders by small random moves, and takes each by the Metropolis rule.
///
/// A move shifts a unit to another period, or sends a block to another destination. One that fails
/// alone may pass together with a second, which gives back the room that it takes.
class Walk {
 public:
  /// The units must outlive this. `attention` is as in `Scales`.
  Walk(const Units& units, Draft start, ByLimit prices, std::vector<double> attention,
       std::uint64_t seed);

  /// By period: what a move there may lose, on average.
  void set_temperatures(std::vector<double> temperatures) {
    temperatures_ = std::move(temperatures);
  }

  /// Tries moves in the periods from `begin` up to `end`, until it has done about this much work. A
  /// unit of work is one move weighed. A move that fails alone is tried with `partners` others.
  void wander(std::size_t work, std::size_t begin, std::size_t end, int partners);

  /// Adds up the use afresh, finds the blocks whose destination is a close call, and returns the
  /// NPV less the penalty.
  double take_stock();

  [[nodiscard]] Charges& charges() { return charges_; }
  [[nodiscard]] const Charges& charges() const { return charges_; }
  [[nodiscard]] Draft draft() const { return {frontier_.periods(), destinations_}; }

 private:
  struct Move {
    Node unit = 0;
    Period from = 0;
    Period to = 0;
    /// For each of the unit's blocks.
    std::vector<std::uint8_t> destinations;
    /// Before the charges.
    double gain = 0;
    /// By resource: the changes in the two periods. If those are one, it is all in the second.
    std::vector<double> change_from;
    std::vector<double> change_to;
  };

  [[nodiscard]] bool propose_shift(std::size_t period, Way way, Move& move);
  [[nodiscard]] bool propose_destination(std::size_t period, Move& move);
  [[nodiscard]] bool propose_partner(const Move& first, Move& move);
  void weigh(Move& move);
  [[nodiscard]] double penalty_change(const Move& move);
  [[nodiscard]] double net_gain(const Move& move) const;
  void charge(const Move& move, double times);
  void make(const Move& move);
  void try_with_partners(double gain, double least_gain, int partners);
  void list_marginal_blocks();

  const Units& units_;
  const Candidates& blocks_;
  Frontier frontier_;
  std::vector<std::uint8_t> destinations_;
  Charges charges_;
  Random random_;
  std::vector<double> attention_;
  std::vector<double> temperatures_;
  std::size_t work_ = 0;
  /// By period: blocks whose destination is a close call. Some may since have left the period.
  std::vector<std::vector<Node>> marginal_;
  Move first_;
  Move second_;
};

}  // namespace pitcut::schedule
