#pragma once

#include <cstddef>
#include <pitcut/context.hpp>
#include <pitcut/pit_set.hpp>
#include <span>
#include <vector>

namespace pitcut::pushbacks {

/// A position in a list of boundaries.
using Place = std::size_t;

/// The places where a pushback can end: the empty pit 0, each larger pit, and the final pit.
class Boundaries {
 public:
  /// `sizes` is by pit, from pit 1, and `least` is the smallest size of a pushback.
  Boundaries(std::span<const double> sizes, PitNumber last, double least);

  /// Only about `most` of the places, spread evenly by size.
  [[nodiscard]] Boundaries thinned(std::size_t most) const;

  /// The place of the final pit.
  [[nodiscard]] Place last() const { return pits_.size() - 1; }
  [[nodiscard]] PitNumber pit(Place place) const { return pits_[place]; }
  [[nodiscard]] std::vector<PitNumber> pits_at(std::span<const Place> places) const;
  /// The pits of all places but the empty one.
  [[nodiscard]] std::span<const PitNumber> pits() const { return std::span(pits_).subspan(1); }
  /// Requires a pit that is at one of the places.
  [[nodiscard]] Place place_of(PitNumber pit) const;

  [[nodiscard]] bool is_enough(Place from, Place to) const {
    return sizes_[to] - sizes_[from] >= least_;
  }

  /// The split into `count` parts with the least sum of squared sizes, or the split into as many as
  /// the minimum allows.
  [[nodiscard]] std::vector<Place> most_even(std::size_t count, const Context& context) const;

 private:
  explicit Boundaries(double least) : least_(least) {}

  double least_;
  std::vector<PitNumber> pits_{0};
  std::vector<double> sizes_{0};
};

}  // namespace pitcut::pushbacks
