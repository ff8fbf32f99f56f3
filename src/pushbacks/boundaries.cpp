#include "pushbacks/boundaries.hpp"

#include <algorithm>
#include <limits>

#include "support/runtime.hpp"

namespace pitcut::pushbacks {

Boundaries::Boundaries(std::span<const double> sizes, PitNumber last, double least)
    : least_(least) {
  for (PitNumber pit = 1; pit <= last; ++pit) {
    const double size = sizes[pit - 1];
    if (pit < last && (size == sizes_.back() || size == sizes[last - 1])) continue;
    pits_.push_back(pit);
    sizes_.push_back(size);
  }
}

Boundaries Boundaries::thinned(std::size_t most) const {
  if (last() <= most) return *this;
  // The first pit is often a leap, so the spacing is that of the rest.
  const double spacing = (sizes_.back() - sizes_[1]) / static_cast<double>(most);
  Boundaries fewer(least_);
  for (Place place = 1; place <= last(); ++place) {
    if (place > 1 && place < last() && sizes_[place] - fewer.sizes_.back() < spacing) continue;
    fewer.pits_.push_back(pits_[place]);
    fewer.sizes_.push_back(sizes_[place]);
  }
  return fewer;
}

std::vector<PitNumber> Boundaries::pits_at(std::span<const Place> places) const {
  std::vector<PitNumber> pits;
  for (const Place place : places) pits.push_back(pits_[place]);
  return pits;
}

Place Boundaries::place_of(PitNumber pit) const {
  return std::lower_bound(pits_.begin(), pits_.end(), pit) - pits_.begin();
}

std::vector<Place> Boundaries::most_even(std::size_t count, const Context& context) const {
  if (count == 1) return {last()};
  constexpr double none = std::numeric_limits<double>::infinity();
  const std::size_t places = pits_.size();
  std::vector<double> cost(places, none);  // of the best split that ends at each place
  cost[0] = 0;
  std::vector<std::vector<Place>> starts;
  while (starts.size() < count) {
    std::vector<double> next(places, none);
    std::vector<Place> start(places);
    for (Place to = 1; to < places; ++to) {
      throw_if_stopped(context);
      for (Place from = to; from-- > 0;) {
        const double square = (sizes_[to] - sizes_[from]) * (sizes_[to] - sizes_[from]);
        if (square >= next[to]) break;
        if (!is_enough(from, to) || cost[from] + square >= next[to]) continue;
        next[to] = cost[from] + square;
        start[to] = from;
      }
    }
    if (next.back() == none) break;
    cost = std::move(next);
    starts.push_back(std::move(start));
  }
  std::vector<Place> ends(std::max<std::size_t>(1, starts.size()), places - 1);
  for (std::size_t part = ends.size() - 1; part > 0; --part) {
    ends[part - 1] = starts[part][ends[part]];
  }
  return ends;
}

}  // namespace pitcut::pushbacks
