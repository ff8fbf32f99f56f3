#include "study/plausibility.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "import/block_names.hpp"
#include "study/units.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/spelling.hpp"

namespace pitcut::study {
namespace {

/// In tonnes for each cubic metre. Osmium has 22.6.
constexpr double densest = 23;

void warn_of_density(const std::string& finding, const Context& context) {
  log_warning(context, finding +
                           ", a density that no rock has in tonnes for each cubic metre; "
                           "check the units, because tonnes and costs follow from it");
}

/// The air that lies under rock.
struct BuriedAir {
  /// Cells that have rows, which weigh nothing.
  std::size_t weightless = 0;
  Cell first_weightless = 0;
  /// Whether the highest bench is all rock, and much of the lowest is air.
  bool looks_upside_down = false;
};

BuriedAir find_buried_air(const Parts& parts, const BlockModel& blocks) {
  BuriedAir found;
  if (blocks.air().empty()) return found;
  const SharedArray<std::uint8_t> absent = parts.absent();
  const std::size_t cells = blocks.grid().cell_count();
  const std::size_t bench = cells / blocks.grid().counts().k;
  std::vector<std::uint8_t> under_rock(bench);
  // Most air is absent, and has no row.
  const bool has_weightless =
      absent.empty() || !std::equal(absent.begin(), absent.end(), blocks.air().begin());
  for (std::size_t end = cells; has_weightless && end > 0; end -= bench) {
    const std::uint8_t* const air = blocks.air().data() + end - bench;
    std::uint8_t* const covered = under_rock.data();
    std::uint8_t has_buried_air = 0;
    for (std::size_t column = 0; column < bench; ++column) {
      has_buried_air |= static_cast<int>(air[column] != 0) & covered[column];
      covered[column] |= static_cast<int>(air[column] == 0);
    }
    for (std::size_t column = bench; has_buried_air != 0 && column-- > 0;) {
      const auto cell = static_cast<Cell>(end - bench + column);
      if (air[column] == 0 || covered[column] == 0 || (!absent.empty() && absent[cell] != 0))
        continue;
      ++found.weightless;
      found.first_weightless = cell;
    }
  }
  const auto air_on = [&](std::size_t first) {
    const std::uint8_t* air = blocks.air().data() + first;
    return bench - static_cast<std::size_t>(std::count(air, air + bench, 0));
  };
  found.looks_upside_down = air_on(cells - bench) == 0 && 4 * air_on(0) >= bench;
  return found;
}

/// Without tonnes, air is written as a value of 0.
bool has_zeros_at_the_bottom(const BlockModel& blocks) {
  const std::size_t cells = blocks.grid().cell_count();
  const std::size_t bench = cells / blocks.grid().counts().k;
  const auto zeros_on = [&](std::size_t first) {
    std::size_t zeros = 0;
    for (std::size_t cell = first; cell < first + bench; ++cell) {
      zeros += static_cast<int>(!blocks.is_air(static_cast<Cell>(cell)) &&
                                blocks.value(static_cast<Cell>(cell), 1) == 0);
    }
    return zeros;
  };
  constexpr std::size_t least_columns = 9;
  return blocks.tonnes().empty() && blocks.air().empty() && bench >= least_columns &&
         2 * zeros_on(0) > bench && zeros_on(cells - bench) == 0;
}

}  // namespace

std::optional<std::size_t> first_above(double most, std::span<const double> numbers,
                                       const Parts& parts) {
  // Nearly every batch is cleared by a loop without branches.
  constexpr std::size_t batch = 256;
  for (std::size_t first = 0; first < numbers.size(); first += batch) {
    const std::size_t last = std::min(first + batch, numbers.size());
    double above = 0;
    for (std::size_t part = first; part < last; ++part) above = numbers[part] > most ? 1 : above;
    for (std::size_t part = first; above != 0 && part < last; ++part) {
      if (numbers[part] > most && parts.cell(part) != formats::no_cell) return part;
    }
  }
  return std::nullopt;
}

void refuse_section(const ModelSource& source) {
  if (source.has_positions) return;
  const std::optional<char> axis = formats::lone_missing_axis(source.layout.names);
  if (!axis) return;
  reject(
      "{} has no column for {}, so it seems to be a 2-D {}. Name that column with --xyz or --ijk, "
      "or add one that holds 0, and give --block-size. Its columns are {}",
      source.layout.file.string(), *axis, *axis == 'z' ? "section or plan" : "section",
      source.layout.listed_names());
}

void warn_of_weights(const Study& study, const Parts& parts, const Context& context) {
  const ModelSource& source = parts.source();
  const std::string& density = study.values.density;
  if (source.fill_density > densest) {
    warn_of_density(fmt::format("--fill is {}", source.fill_density), context);
  }
  if (const std::optional<double> constant = formats::read_number(density)) {
    if (*constant > densest) warn_of_density("--density is " + density, context);
  } else if (!density.empty()) {
    const auto& numbers = source.column(density, formats::Role::density, "--density").numbers;
    if (const std::optional<std::size_t> part = first_above(densest, numbers, parts)) {
      warn_of_density(
          fmt::format("column {} has {} in {}", formats::in_quotes(density), numbers[*part],
                      importer::describe_cell(source, parts.cell(*part))),
          context);
    }
  } else if (source.size_was_inferred && !source.may_be_indices) {
    const Vec3 size = source.grid.block_size();
    const double volume = size.x * size.y * size.z;
    if (const std::optional<std::size_t> part =
            first_above(densest * volume, parts.part_tonnes(), parts)) {
      const double tonnes = parts.part_tonnes()[*part];
      warn_of_density(fmt::format("{} weighs {} and measures {} x {} x {}, which makes {:.4g}",
                                  importer::describe_cell(source, parts.cell(*part)), tonnes,
                                  size.x, size.y, size.z, tonnes / volume),
                      context);
    }
  }
}

void warn_of_percentages(const std::string& column, const Parts& parts, const Context& context) {
  const std::string name = lower_case(column);
  const auto says = [&](std::string_view word) { return name.find(word) != std::string::npos; };
  if (!says("%") && !says("pct") && !says("percent")) return;
  const auto& grades = parts.source().column(column, formats::Role::grade, "--grade").numbers;
  const std::optional<std::size_t> part = first_above(100, grades, parts);
  if (!part) return;
  log_warning(context, fmt::format("column {} is named as a percentage, but has {} in {}",
                                   formats::in_quotes(column), grades[*part],
                                   importer::describe_cell(parts.source(), parts.cell(*part))));
}

void warn_of_geometry(const ReadSettings& settings, const Parts& parts, const BlockModel& blocks,
                      const Context& context) {
  const ModelSource& source = parts.source();
  if (!source.has_positions) return;
  const std::string file = source.layout.file.string();
  if (source.may_be_indices) {
    log_warning(context,
                fmt::format("the centroids of {} are whole numbers 1 apart, so its blocks are "
                            "taken for unit cubes. If they are indices, give --block-size; "
                            "if not, give --block-size 1",
                            file));
  }
  const BuriedAir buried = find_buried_air(parts, blocks);
  const std::string_view to_turn_over =
      settings.z_down ? "leave out --z-down"
                      : "if its third position counts downward, give --z-down";
  const std::string turn_over = buried.looks_upside_down
                                    ? fmt::format(". The model looks upside down; {}", to_turn_over)
                                    : "";
  if (source.hollow_cells > 0) {
    log_warning(
        context,
        fmt::format("{} absent cells lie under rock or below the ground, such as {}. They are "
                    "air, and so are mined for free; --fill DENSITY makes them waste{}",
                    source.hollow_cells, importer::describe_cell(source, source.first_hollow_cell),
                    turn_over));
  }
  if (buried.weightless > 0) {
    log_warning(
        context,
        fmt::format("{} blocks weigh nothing but lie under rock, such as {}. They are air, and "
                    "so are mined for free{}",
                    buried.weightless, importer::describe_cell(source, buried.first_weightless),
                    turn_over));
  }
  if (has_zeros_at_the_bottom(blocks)) {
    log_warning(context,
                fmt::format("{} looks upside down: most of its lowest bench is worth 0, as "
                            "air is, and none of its highest; {}",
                            file, to_turn_over));
  } else if (source.z_is_named_depth && !settings.z_down &&
             source.grid.corner().z >= -source.grid.block_size().z) {
    log_warning(context, fmt::format("the third position of {} is named as a depth, but is read as "
                                     "an elevation; {}",
                                     file, to_turn_over));
  }
}

void require_possible_grades(const MetalPrice& metal, std::span<const double> grades,
                             const Parts& parts) {
  const double pure = grade_of_pure_metal(metal);
  const std::optional<std::size_t> part = first_above(pure * (1 + 1e-9), grades, parts);
  if (!part) return;
  reject(
      "{}: column {} has a grade of {} in {}, and in the unit \"{}\" pure metal has {:.7g}. Check "
      "the grade-unit, or if that marks a missing grade, give --missing={}",
      parts.source().layout.file.string(), formats::in_quotes(metal.column), grades[*part],
      importer::describe_cell(parts.source(), parts.cell(*part)), metal.grade_unit, pure,
      grades[*part]);
}

}  // namespace pitcut::study
