#include "study/parts.hpp"

#include <algorithm>
#include <numeric>

#include "support/reject.hpp"

namespace pitcut::study {

Parts::Parts(const ModelSource& source, const Study& study)
    : source_(source),
      cell_volume_(grid().block_size().x * grid().block_size().y * grid().block_size().z),
      full_fill_tonnes_(cell_volume_ * source.fill_density) {
  if (!study.limits.already_mined.empty()) {
    mined_ = source.column(study.limits.already_mined, formats::Role::flag, "limits.already-mined")
                 .numbers;
  }
  part_tonnes_ = weigh(study.values);
  Numbers fraction;
  if (!study.values.fraction.empty()) {
    if (part_tonnes_.empty())
      reject("--fraction scales tonnes, and so needs --density or --tonnes");
    const Numbers whole = part_tonnes_;
    fraction = source.column(study.values.fraction, formats::Role::share, "--fraction").numbers;
    part_tonnes_ =
        tabulate<double>(count(), [&](std::size_t part) { return whole[part] * fraction[part]; });
  }
  if (source.ground_cuts_blocks) share_kept_ = shares_kept(fraction);
  part_tonnes_ = cut(part_tonnes_);
  if (!part_tonnes_.empty()) cell_tonnes_ = sum(part_tonnes_, 1);
}

Parts::Numbers Parts::weigh(const ValueSettings& values) const {
  if (values.density.empty()) {
    if (values.tonnes.empty() && !source_.layout.find("tonnes")) return {};
    const std::string name = values.tonnes.empty() ? "tonnes" : values.tonnes;
    return source_.column(name, formats::Role::weight, "--tonnes").numbers;
  }
  const std::optional<double> constant = formats::read_number(values.density);
  const Numbers density =
      constant ? Numbers()
               : source_.column(values.density, formats::Role::density, "--density").numbers;
  const bool sub_blocked = source_.has_sub_blocks();
  return tabulate<double>(count(), [&](std::size_t part) {
    if (!sub_blocked && !source_.fill.empty() && source_.fill[part] != 0) return 0.0;
    return (constant ? *constant : density[part]) *
           (sub_blocked ? source_.volumes[part] : cell_volume_);
  });
}

// Sub-blocks and fractions may follow the ground already, and must not be cut twice. So a cell's
// rock is taken to lie at its bottom, and loses only what stands above the ground then.
Parts::Numbers Parts::shares_kept(const Numbers& fraction) const {
  const Numbers rock = sum(tabulate<double>(count(), [&](std::size_t part) {
    return (source_.has_sub_blocks() ? source_.volumes[part] / cell_volume_ : 1) *
           (fraction.empty() ? 1 : fraction[part]);
  }));
  return tabulate<double>(rock.size(), [&](std::size_t cell) {
    const double below = importer::share_below_ground(source_, static_cast<Cell>(cell));
    return below < 1 && below < rock[cell] ? below / rock[cell] : 1;
  });
}

Parts::Numbers Parts::cut(Numbers by_part) const {
  if (share_kept_.empty() || by_part.empty()) return by_part;
  return tabulate<double>(count(), [&](std::size_t part) {
    const Cell to = cell(part);
    return to == formats::no_cell ? by_part[part] : by_part[part] * share_kept_[to];
  });
}

double Parts::top_of(Cell cell) const {
  const double top = grid().centroid(cell).z + grid().block_size().z / 2;
  return source_.ground_cuts_blocks ? std::min(top, std::ranges::max(source_.ground)) : top;
}

Cell Parts::cell(std::size_t part) const {
  const Cell cell = source_.has_sub_blocks() ? source_.cell_of(part) : static_cast<Cell>(part);
  const bool is_rock =
      cell != formats::no_cell && (source_.absent.empty() || source_.absent[cell] == 0) &&
      (source_.fill.empty() || source_.fill[cell] != 1) && (mined_.empty() || mined_[part] == 0) &&
      (part_tonnes_.empty() || part_tonnes_[part] != 0);
  return is_rock ? cell : formats::no_cell;
}

economics::CellParts Parts::by_cell() const {
  const std::size_t cells = grid().cell_count();
  economics::CellParts parts{.cell_count = cells, .tonnes = part_tonnes_, .fill = source_.fill};
  if (!source_.fill.empty()) {
    parts.fill_tonnes = tabulate<double>(cells, [&](std::size_t at) { return fill_tonnes(at); });
  }
  if (!source_.has_sub_blocks()) return parts;

  // A counting sort. `first` holds each cell's end, and moves down to its start as rows are placed.
  ZeroedArray<std::size_t> first(cells + 1);
  for (std::size_t row = 0; row < count(); ++row) {
    if (const Cell to = cell(row); to != formats::no_cell) ++first[to];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  ZeroedArray<std::size_t> rows(first[cells]);
  for (std::size_t row = count(); row-- > 0;) {
    if (const Cell to = cell(row); to != formats::no_cell) rows[--first[to]] = row;
  }
  parts.first = std::move(first).share();
  parts.rows = std::move(rows).share();
  return parts;
}

std::vector<bool> Parts::labels_in_rock(const ModelSource::Column& column) const {
  std::vector<bool> found(column.labels.size());
  for (std::size_t part = 0; part < count(); ++part) {
    const auto label = static_cast<std::size_t>(column.numbers[part]);
    if (!found[label] && cell(part) != formats::no_cell) found[label] = true;
  }
  return found;
}

SharedArray<std::uint8_t> Parts::absent() const {
  if (mined_.empty()) return source_.absent;
  ZeroedArray<std::uint8_t> absent(grid().cell_count());
  for (std::size_t at = 0; at < absent.size(); ++at) {
    absent[at] = static_cast<std::uint8_t>(source_.fill.empty() || source_.fill[at] != 1);
  }
  for (std::size_t part = 0; part < count(); ++part) {
    if (cell(part) != formats::no_cell) absent[cell(part)] = 0;
  }
  return std::move(absent).share();
}

Parts::Numbers Parts::sum(Numbers by_part, double per_fill_tonne) const {
  const bool adds_fill = per_fill_tonne != 0 && !source_.fill.empty();
  if (!source_.has_sub_blocks() && !adds_fill) return by_part;
  ZeroedArray<double> by_cell(grid().cell_count());
  for (std::size_t part = 0; part < by_part.size(); ++part) {
    if (const Cell to = cell(part); to != formats::no_cell) by_cell[to] += by_part[part];
  }
  for (Cell to = 0; adds_fill && to < by_cell.size(); ++to) {
    if (source_.fill[to] != 0) by_cell[to] += fill_tonnes(to) * per_fill_tonne;
  }
  return std::move(by_cell).share();
}

Parts::Numbers Parts::mean(Numbers by_part, double of_fill) const {
  if (!source_.has_sub_blocks()) {
    if (source_.fill.empty()) return by_part;
    return tabulate<double>(count(), [&](std::size_t cell) {
      return source_.fill[cell] != 0 ? of_fill : by_part[cell];
    });
  }
  const bool by_weight = !part_tonnes_.empty();
  const Numbers& weights = by_weight ? part_tonnes_ : source_.volumes;
  const double fill_weight = by_weight || source_.fill.empty() ? 1 : 1 / source_.fill_density;
  const Numbers total = sum(weights, fill_weight);
  const Numbers content = sum(
      tabulate<double>(count(), [&](std::size_t part) { return weights[part] * by_part[part]; }),
      fill_weight * of_fill);
  return tabulate<double>(total.size(), [&](std::size_t cell) {
    return total[cell] > 0 ? content[cell] / total[cell] : 0;
  });
}

Parts::Numbers Parts::extreme(const Numbers& by_part, double none, double sign) const {
  ZeroedArray<double> by_cell(grid().cell_count());
  std::fill(by_cell.begin(), by_cell.end(), none);
  std::vector<bool> is_set(by_cell.size());
  for (std::size_t part = 0; part < by_part.size(); ++part) {
    const Cell to = cell(part);
    if (to == formats::no_cell || (is_set[to] && sign * by_part[part] <= sign * by_cell[to]))
      continue;
    by_cell[to] = by_part[part];
    is_set[to] = true;
  }
  return std::move(by_cell).share();
}

}  // namespace pitcut::study
