#include "import/position_columns.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/spelling.hpp"

namespace pitcut::importer {
namespace {

std::optional<formats::AxisColumns> named(const formats::Layout& layout,
                                          const std::vector<std::string>& names,
                                          std::string_view option) {
  if (names.empty()) return std::nullopt;
  if (names.size() != 3) reject("{} takes three names", option);
  const formats::AxisColumns columns{layout.require(names[0], option),
                                     layout.require(names[1], option),
                                     layout.require(names[2], option)};
  if (columns[0] == columns[1] || columns[0] == columns[2] || columns[1] == columns[2]) {
    reject("{} names one column twice", option);
  }
  return columns;
}

bool name_says(const ModelSource& source, std::initializer_list<std::string_view> words) {
  const auto& columns = source.centroid_columns ? source.centroid_columns : source.index_columns;
  if (!columns) return false;
  const std::string name = lower_case(source.layout.names[(*columns)[2]]);
  return std::any_of(words.begin(), words.end(),
                     [&](std::string_view word) { return name.starts_with(word); });
}

/// The least gap between two positions; 0 if there is only one.
double least_gap(Chunks chunks, int axis) {
  const std::vector<Level> levels = levels_of(chunks, axis);
  double least = 0;
  for (std::size_t at = 1; at < levels.size(); ++at) {
    const double gap = levels[at].at - levels[at - 1].at;
    least = at == 1 ? gap : std::min(least, gap);
  }
  return least;
}

Centroids judge_counted_z(Chunks chunks, double first, const ModelSource& source,
                          const ReadSettings& settings, const Context& context) {
  const formats::Layout& layout = source.layout;
  const std::optional<Vec3> size =
      settings.block_size ? settings.block_size : layout.declared.block_size;
  const bool named_so = name_says(source, {"level", "bench", "nivel", "banco"});
  if (least_gap(chunks, 2) == 0 || (first > 1 && !named_so && !settings.z_down)) {
    return Centroids::lengths;
  }
  const std::string finding = fmt::format(
      "{}: column {} counts up in ones from {}", layout.file.string(),
      formats::in_quotes(layout.names[source.centroid_columns.value_or(formats::AxisColumns())[2]]),
      first);
  if (!size) {
    // Blocks this flat are rare, but a turned model has small gaps in plan.
    if (!named_so && std::max(least_gap(chunks, 0), least_gap(chunks, 1)) < 3)
      return Centroids::lengths;
    reject("{}, so it seems to number benches; give --block-size with their height{}", finding,
           settings.z_down ? "" : ", and --z-down if they count from the top");
  }
  if (size->z < 1.5) return Centroids::lengths;
  if (settings.positions == Positions::corner) {
    reject("{}, so it seems to number benches, which --positions corner cannot apply to", finding);
  }
  if (!settings.z_down) {
    log_warning(context, finding +
                             ", so it is taken to number benches from the bottom; if they "
                             "count from the top, give --z-down");
  }
  return Centroids::bench_numbers;
}

}  // namespace

void choose_position_columns(ModelSource& source, const ReadSettings& settings) {
  const formats::Layout& layout = source.layout;
  if (layout.names.empty()) {
    constexpr std::size_t widest_table = 20;
    formats::reject_line(
        layout.file, layout.skipped_lines + 1,
        fmt::format("the file has no header; name its {} columns with --columns{}", layout.width,
                    layout.width == 2 && layout.separator.symbol() == ','
                        ? ", or give --decimal comma if each line is one number"
                    : layout.width > widest_table
                        ? ". If it is a 2-D section, with a bench on each line, write it as one "
                          "value a line, and give --grid NX,1,NZ and --z-down"
                        : ""));
  }
  const auto by_usual_names = [&](auto find) {
    const std::optional<formats::AxisColumns> found = find(layout.names);
    return found ? found : find(layout.bare_names);
  };
  source.centroid_columns = named(layout, settings.xyz, "--xyz");
  if (!source.centroid_columns) source.index_columns = named(layout, settings.ijk, "--ijk");
  if (!source.centroid_columns && !source.index_columns) {
    source.centroid_columns = by_usual_names(formats::find_centroid_columns);
    if (!source.centroid_columns)
      source.index_columns = by_usual_names(formats::find_index_columns);
  }
  source.side_columns = named(layout, settings.sides, "--sides");
  if (source.side_columns && !source.centroid_columns) reject("--sides needs columns of centroids");
  if (settings.positions == Positions::corner && !source.centroid_columns) {
    reject("--positions corner needs columns of coordinates, and {} has none",
           layout.file.string());
  }
  if (!source.side_columns && source.centroid_columns) {
    source.side_columns = by_usual_names(formats::find_side_columns);
  }
  // Ids would repeat from one realisation to the next.
  if (!settings.realisation) source.id_column = layout.find("id");
  source.z_is_named_depth = name_says(source, {"depth", "prof"});
}

Centroids judge_centroids(Chunks chunks, const ModelSource& source, const ReadSettings& settings,
                          const Context& context) {
  const std::optional<double> z = source.side_columns ? std::nullopt : first_count(chunks, 2);
  if (!z) return Centroids::lengths;
  const std::optional<double> x = first_count(chunks, 0);
  const std::optional<double> y = first_count(chunks, 1);
  if (!x || !y) return judge_counted_z(chunks, *z, source, settings, context);

  const std::optional<Vec3> size =
      settings.block_size ? settings.block_size : source.layout.declared.block_size;
  if (!size) return settings.xyz.empty() ? Centroids::perhaps_indices : Centroids::lengths;
  bool would_overlap = false;
  for (int axis = 0; axis < 3; ++axis) {
    would_overlap |= components(*size)[axis] >= 1.5 && least_gap(chunks, axis) == 1;
  }
  if (!would_overlap) return Centroids::lengths;
  if (!settings.xyz.empty() || settings.positions || std::max({*x, *y, *z}) > 1) {
    reject(
        "{}: the centroids are 1 apart, so blocks of the given size would overlap; if they are "
        "indices, name them with --ijk",
        source.layout.file.string());
  }
  log_note(context, fmt::format("{}: the positions count up in ones, and are taken for indices",
                                source.layout.file.string()));
  return Centroids::indices;
}

}  // namespace pitcut::importer
