#pragma once

#include <cstddef>
#include <cstdint>
#include <pitcut/study.hpp>
#include <vector>

#include "economics/cell_parts.hpp"
#include "import/ground_cover.hpp"
#include "import/model_source.hpp"
#include "support/parallel.hpp"
#include "support/zeroed_array.hpp"

namespace pitcut::study {

/// An array of `make(index)`, made in parallel.
template <class T, class Make>
SharedArray<T> tabulate(std::size_t size, const Make& make) {
  constexpr std::size_t grain = 1 << 16;
  ZeroedArray<T> array(size);
  parallel_for(tbb::blocked_range<std::size_t>(0, size, grain), [&](const auto& range) {
    for (std::size_t at = range.begin(); at < range.end(); ++at) array[at] = make(at);
  });
  return std::move(array).share();
}

/// A model's parts as one study weighs them, and how their numbers add up to cells. Without
/// sub-blocks or fill, each sum is its argument and costs nothing.
class Parts {
 public:
  using Numbers = SharedArray<double>;

  Parts(const ModelSource& source, const Study& study);

  [[nodiscard]] const ModelSource& source() const { return source_; }
  [[nodiscard]] const Grid& grid() const { return source_.grid; }
  [[nodiscard]] std::size_t count() const {
    return source_.has_sub_blocks() ? source_.rows.count : grid().cell_count();
  }

  /// `formats::no_cell` for a part that is not rock: one that is absent, dropped, mined or
  /// weightless.
  [[nodiscard]] Cell cell(std::size_t part) const;

  /// The parts that are rock, sorted by cell. They may outlive this object and its source.
  [[nodiscard]] economics::CellParts by_cell() const;

  /// By label of a column of labels: whether some part that is rock has it.
  [[nodiscard]] std::vector<bool> labels_in_rock(const ModelSource::Column& column) const;

  /// By part, and by cell with fill; empty when the model has no tonnes.
  [[nodiscard]] const Numbers& part_tonnes() const { return part_tonnes_; }
  [[nodiscard]] const Numbers& cell_tonnes() const { return cell_tonnes_; }
  /// By cell, or empty.
  [[nodiscard]] SharedArray<std::uint8_t> absent() const;

  [[nodiscard]] double fill_tonnes(std::size_t cell) const {
    if (source_.fill.empty() || source_.fill[cell] == 0) return 0;
    return source_.fill[cell] * full_fill_tonnes_ *
           importer::share_below_ground(source_, static_cast<Cell>(cell));
  }

  /// By part: what is left of an amount, such as money, where the ground cuts blocks. The tonnes
  /// are cut already.
  [[nodiscard]] Numbers cut(Numbers by_part) const;

  /// The elevation of a cell's top, or of the highest ground if that cuts it.
  [[nodiscard]] double top_of(Cell cell) const;

  /// By cell: the sum of its parts, and `per_fill_tonne` for each tonne of its fill.
  [[nodiscard]] Numbers sum(Numbers by_part, double per_fill_tonne = 0) const;
  /// By cell: the mean by weight, or else by volume, in which fill counts as `of_fill`.
  [[nodiscard]] Numbers mean(Numbers by_part, double of_fill) const;
  /// By cell: the greatest or least of its parts that are rock; `none` where there is no such part.
  [[nodiscard]] Numbers greatest(const Numbers& by_part, double none) const {
    return extreme(by_part, none, 1);
  }
  [[nodiscard]] Numbers least(const Numbers& by_part, double none) const {
    return extreme(by_part, none, -1);
  }

 private:
  [[nodiscard]] Numbers weigh(const ValueSettings& values) const;
  [[nodiscard]] Numbers shares_kept(const Numbers& fraction) const;
  [[nodiscard]] Numbers extreme(const Numbers& by_part, double none, double sign) const;

  const ModelSource& source_;
  double cell_volume_;
  double full_fill_tonnes_;
  Numbers mined_;
  Numbers share_kept_;  // by cell, where the ground cuts blocks
  Numbers part_tonnes_;
  Numbers cell_tonnes_;
};

}  // namespace pitcut::study
