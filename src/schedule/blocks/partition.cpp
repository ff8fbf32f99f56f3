#include "schedule/blocks/partition.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <numeric>
#include <unordered_map>

namespace pitcut::schedule {

Partition::Partition(const Horizon& horizon, std::size_t blocks)
    : destinations_(horizon.destinations),
      steps_(horizon.periods * destinations_),
      classes_(blocks),
      parts_(steps_, untaken) {}

void Partition::admit(std::span<const Fate> fates) {
  constexpr std::uint32_t unnumbered = ~0U;
  // By an old part, and whether the fates take the step.
  std::vector<PartNumber> new_part(2 * part_count_, unnumbered);
  new_part[untaken] = untaken;
  part_count_ = 1;
  const auto first_taken = [&](Node block) {
    return std::min(fates[block].period * destinations_ + fates[block].destination, steps_);
  };
  std::vector<PartNumber> parts;
  for (const Groups::Piece piece : classes_.split(steps_ + 1, first_taken)) {
    const auto old_parts = parts_of(piece.group);
    for (std::size_t step = 0; step < steps_; ++step) {
      PartNumber& part = new_part[2 * old_parts[step] + (step >= piece.key ? 1 : 0)];
      if (part == unnumbered) part = part_count_++;
      parts.push_back(part);
    }
  }
  parts_ = std::move(parts);
}

void Partition::divide_blocks(std::span<const Node> came_from) {
  std::vector<Node> class_of;
  for (const Node block : came_from) class_of.push_back(classes_.of[block]);
  classes_.of = std::move(class_of);
}

std::vector<double> Partition::merge_equal(std::span<const double> shares) {
  constexpr double tolerance = 1e-9;
  std::vector<PartNumber> by_share(part_count_);
  std::iota(by_share.begin(), by_share.end(), 0);
  std::stable_sort(by_share.begin(), by_share.end(),
                   [&](PartNumber a, PartNumber b) { return shares[a] < shares[b]; });
  std::vector<double> levels{0};
  std::vector<PartNumber> new_part(part_count_);
  for (const PartNumber part : by_share) {
    if (shares[part] > levels.back() + tolerance) levels.push_back(shares[part]);
    new_part[part] = levels.size() - 1;
  }
  part_count_ = levels.size();

  using Row = std::vector<PartNumber>;
  std::unordered_map<Row, std::uint32_t, boost::hash<Row>> class_of_row;
  std::vector<std::uint32_t> new_class;
  Row parts;
  Row row(steps_);
  for (std::size_t old = 0; old < classes_.count; ++old) {
    for (std::size_t step = 0; step < steps_; ++step) row[step] = new_part[parts_of(old)[step]];
    const auto [entry, is_new] = class_of_row.try_emplace(row, class_of_row.size());
    if (is_new) parts.insert(parts.end(), row.begin(), row.end());
    new_class.push_back(entry->second);
  }
  for (Node& number : classes_.of) number = new_class[number];
  classes_.count = class_of_row.size();
  parts_ = std::move(parts);
  return levels;
}

}  // namespace pitcut::schedule
