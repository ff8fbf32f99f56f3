#include "model/stencils.hpp"

#include <utility>

namespace pitcut::model {

std::size_t Stencils::Hash::operator()(Index3 offset) const noexcept {
  constexpr std::size_t base = 1021;
  const auto [i, j, k] = offset;
  return (static_cast<std::size_t>(k) * base + static_cast<std::size_t>(j)) * base +
         static_cast<std::size_t>(i);
}

std::uint32_t Stencils::add(const std::vector<Index3>& offsets) {
  std::vector<std::uint32_t>& places = places_.emplace_back();
  places.reserve(offsets.size());
  for (const Index3 offset : offsets) {
    const auto [entry, is_new] = place_of_.try_emplace(offset, table_.size());
    if (is_new) table_.push_back(offset);
    places.push_back(entry->second);
  }
  return static_cast<std::uint32_t>(places_.size() - 1);
}

void Stencils::reorder(const std::vector<std::uint32_t>& order) {
  std::vector<std::vector<std::uint32_t>> reordered;
  reordered.reserve(order.size());
  for (const std::uint32_t number : order) reordered.push_back(std::move(places_[number]));
  places_ = std::move(reordered);
}

}  // namespace pitcut::model
