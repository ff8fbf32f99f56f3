#pragma once

#include <pitcut/real_closure.hpp>
#include <span>
#include <vector>

namespace pitcut::real {

/// The power of two to which a problem's numbers are rounded. Scaling by it is exact, so the
/// rounding is the only error.
class Unit {
 public:
  /// Throws `InputError` on a number that is not finite, a negative cost, or a wrong count.
  [[nodiscard]] static Unit suiting(const Graph& graph, std::span<const double> weights);

  /// Whether this can serve in place of `best` without overflow, and with nearly its precision.
  [[nodiscard]] bool is_near(const Unit& best) const;

  [[nodiscard]] double size() const;
  [[nodiscard]] ClosureGraph rounded(const Graph& graph) const;
  /// A loss too large to count is capped. It still outweighs all the gains.
  [[nodiscard]] std::vector<Weight> rounded(std::span<const double> weights) const;
  [[nodiscard]] ArcFlows restored(const pitcut::ArcFlows& flows, const Graph& graph) const;

  /// The most that rounding changes the difference between two closures.
  [[nodiscard]] double error(const Graph& graph, std::span<const double> weights) const;

  /// The same, but it warns of a large error, and throws `InputError` on one that spoils the
  /// answer.
  [[nodiscard]] double checked_error(const Graph& graph, std::span<const double> weights,
                                     const Context& context) const;

 private:
  explicit Unit(int exponent) : exponent_(exponent) {}

  [[nodiscard]] Weight count_in(double number) const;
  [[nodiscard]] double amount_of(Weight count) const;

  int exponent_;
};

}  // namespace pitcut::real
