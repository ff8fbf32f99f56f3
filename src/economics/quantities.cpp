#include <algorithm>
#include <pitcut/quantities.hpp>

namespace pitcut {
namespace {

template <class Amount>
void add_each(std::vector<Amount>& sums, const std::vector<Amount>& more) {
  sums.resize(std::max(sums.size(), more.size()));
  for (std::size_t at = 0; at < more.size(); ++at) sums[at] += more[at];
}

}  // namespace

Feed& Feed::operator+=(const Feed& other) {
  tonnes += other.tonnes;
  processing_cost += other.processing_cost;
  add_each(grade_tonnes, other.grade_tonnes);
  add_each(recovered, other.recovered);
  return *this;
}

double Quantities::feed_tonnes() const {
  double sum = 0;
  for (const Feed& feed : feeds) sum += feed.tonnes;
  return sum;
}

std::optional<double> Quantities::strip_ratio() const {
  if (ore_tonnes == 0) return std::nullopt;
  return waste_tonnes / ore_tonnes;
}

std::optional<double> Quantities::grade(std::size_t metal) const {
  if (ore_tonnes == 0) return std::nullopt;
  return grade_tonnes.at(metal) / ore_tonnes;
}

Quantities& Quantities::operator+=(const Quantities& other) {
  blocks += other.blocks;
  ore_blocks += other.ore_blocks;
  ore_tonnes += other.ore_tonnes;
  waste_tonnes += other.waste_tonnes;
  value += other.value;
  revenue += other.revenue;
  add_each(grade_tonnes, other.grade_tonnes);
  add_each(feeds, other.feeds);
  return *this;
}

}  // namespace pitcut
