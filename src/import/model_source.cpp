#include "import/model_source.hpp"

#include <algorithm>

#include "import/placement.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut {

const ModelSource::Column& ModelSource::column(std::string_view name, formats::Role role,
                                               std::string_view purpose) const {
  const formats::ColumnUse use{layout.require(name, purpose), role};
  for (const Column& held : columns) {
    if (held.use == use) return held;
  }
  reject("column {} was not read for {}; give read_model every scenario", formats::in_quotes(name),
         purpose);
}

const importer::IdIndex& ModelSource::id_index() const {
  const std::lock_guard lock(ids_->mutex);
  if (!ids_->index) ids_->index.emplace(rows, layout.file);
  return *ids_->index;
}

namespace importer {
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

void choose_positions(ModelSource& source, const ReadSettings& settings) {
  const formats::Layout& layout = source.layout;
  if (layout.names.empty()) {
    formats::reject_line(
        layout.file, layout.skipped_lines + 1,
        fmt::format("the file has no header; name its {} columns with --columns{}", layout.width,
                    layout.width == 2 && layout.separator.symbol() == ','
                        ? ", or give --decimal comma if each line is one number"
                        : ""));
  }
  source.centroid_columns = named(layout, settings.xyz, "--xyz");
  if (!source.centroid_columns) source.index_columns = named(layout, settings.ijk, "--ijk");
  if (!source.centroid_columns && !source.index_columns) {
    source.centroid_columns = formats::find_centroid_columns(layout.names);
    if (!source.centroid_columns) source.index_columns = formats::find_index_columns(layout.names);
  }
  source.side_columns = named(layout, settings.sides, "--sides");
  if (source.side_columns && !source.centroid_columns) reject("--sides needs columns of centroids");
  if (!source.side_columns && source.centroid_columns) {
    source.side_columns = formats::find_side_columns(layout.names);
  }
  source.id_column = layout.find("id");
}

std::vector<formats::ColumnUse> uses_of(const ModelSource& source,
                                        std::span<const ColumnRequest> requests) {
  std::vector<formats::ColumnUse> uses;
  const formats::Layout& layout = source.layout;
  for (const ColumnRequest& request : requests) {
    const std::optional<std::size_t> column = request.purpose.empty()
                                                  ? layout.find(request.name)
                                                  : layout.require(request.name, request.purpose);
    if (!column) continue;
    const formats::ColumnUse use{*column, request.role};
    if (std::find(uses.begin(), uses.end(), use) == uses.end()) uses.push_back(use);
  }
  for (const auto& [columns, role] : {std::pair(source.centroid_columns, formats::Role::centroid),
                                      {source.index_columns, formats::Role::index},
                                      {source.side_columns, formats::Role::side}}) {
    if (!columns) continue;
    for (const std::size_t column : *columns) {
      // Asking by name refuses a name that two columns have.
      uses.push_back({layout.require(layout.names[column], "a position"), role});
    }
  }
  if (source.id_column) uses.push_back({*source.id_column, formats::Role::id});
  return uses;
}

}  // namespace

ModelSource::Stamp stamp_of(const std::filesystem::path& file) {
  std::error_code ignored;
  return {std::filesystem::file_size(file, ignored),
          std::filesystem::last_write_time(file, ignored)};
}

ModelSource read_model_file(const std::filesystem::path& file, const ReadSettings& settings,
                            std::span<const ColumnRequest> requests, const Context& context) {
  ModelSource source;
  source.stamp = stamp_of(file);
  formats::TextFile text(file);
  std::vector<std::string> expected = settings.columns;
  for (const auto* names : {&settings.xyz, &settings.ijk}) {
    expected.insert(expected.end(), names->begin(), names->end());
  }
  for (const ColumnRequest& request : requests) expected.push_back(request.name);
  source.layout = formats::read_layout(text, settings, expected);
  if (source.layout.describing_rows > 0) {
    log_note(context, fmt::format("{}: the blocks start on line {}; what lies between them and the "
                                  "header is taken to describe the columns",
                                  file.string(), text.first_line()));
  }
  choose_positions(source, settings);
  const std::vector<formats::ColumnUse> uses = uses_of(source, requests);

  const std::optional<Index3> counts =
      settings.grid ? settings.grid : source.layout.declared.counts;
  std::size_t expected_rows = source.layout.declared_rows.value_or(0);
  std::string expecter = "NBLOCKS";
  if (counts && !source.centroid_columns && !source.index_columns) {
    expected_rows = Grid(*counts).cell_count();
    expecter = fmt::format("a grid of {} x {} x {}", counts->i, counts->j, counts->k);
  }
  formats::Rows rows =
      formats::read_rows(text, source.layout, uses, settings, context, expected_rows, expecter);
  source.rows = std::move(rows.index);
  place_rows(source, std::move(rows), uses, settings, context);
  return source;
}

}  // namespace importer
}  // namespace pitcut
