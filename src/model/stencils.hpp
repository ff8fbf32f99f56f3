#pragma once

#include <boost/iterator/permutation_iterator.hpp>
#include <cstddef>
#include <cstdint>
#include <pitcut/grid.hpp>
#include <span>
#include <unordered_map>
#include <vector>

namespace pitcut::model {

/// Numbered lists of offsets. Folded layers give millions of entries but few distinct offsets, so
/// each list holds indices into one shared table.
class Stencils {
 public:
  using Iterator = boost::permutation_iterator<const Index3*, const std::uint32_t*>;

  /// Its offsets, in the order given. Valid until the next `add`.
  struct Stencil {
    const Index3* table;
    std::span<const std::uint32_t> places;

    [[nodiscard]] Iterator begin() const { return Iterator(table, places.data()); }
    [[nodiscard]] Iterator end() const { return Iterator(table, places.data() + places.size()); }
    [[nodiscard]] std::size_t size() const { return places.size(); }
  };

  /// Returns its number.
  std::uint32_t add(const std::vector<Index3>& offsets);

  /// Stencil `order[n]` becomes stencil n. Requires a permutation.
  void reorder(const std::vector<std::uint32_t>& order);

  [[nodiscard]] std::size_t size() const { return places_.size(); }
  [[nodiscard]] Stencil operator[](std::size_t number) const {
    return {table_.data(), places_[number]};
  }

  /// Those of all stencils, each once.
  [[nodiscard]] const std::vector<Index3>& all_offsets() const { return table_; }

 private:
  struct Hash {
    std::size_t operator()(Index3 offset) const noexcept;
  };

  std::vector<Index3> table_;
  std::unordered_map<Index3, std::uint32_t, Hash> place_of_;
  std::vector<std::vector<std::uint32_t>> places_;
};

}  // namespace pitcut::model
