#include <algorithm>
#include <pitcut/quantities.hpp>

namespace pitcut {
namespace {

void add_each(std::vector<double>& sums, const std::vector<double>& whole, double share) {
  sums.resize(std::max(sums.size(), whole.size()));
  for (std::size_t at = 0; at < whole.size(); ++at) sums[at] += share * whole[at];
}

}  // namespace

Feed& Feed::add_share(const Feed& whole, double share) {
  tonnes += share * whole.tonnes;
  processing_cost += share * whole.processing_cost;
  add_each(grade_tonnes, whole.grade_tonnes, share);
  add_each(recovered, whole.recovered, share);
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

void Quantities::add_share(const Quantities& whole, double share) {
  ore_tonnes += share * whole.ore_tonnes;
  waste_tonnes += share * whole.waste_tonnes;
  value += share * whole.value;
  revenue += share * whole.revenue;
  add_each(grade_tonnes, whole.grade_tonnes, share);
  feeds.resize(std::max(feeds.size(), whole.feeds.size()));
  for (std::size_t process = 0; process < whole.feeds.size(); ++process) {
    feeds[process].add_share(whole.feeds[process], share);
  }
}

Quantities& Quantities::operator+=(const Quantities& other) {
  blocks += other.blocks;
  ore_blocks += other.ore_blocks;
  add_share(other, 1);
  return *this;
}

}  // namespace pitcut
