#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <pitcut/context.hpp>
#include <pitcut/read_settings.hpp>
#include <pitcut/shared_array.hpp>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "formats/table/column_names.hpp"
#include "formats/table/rows.hpp"
#include "import/file_frame.hpp"
#include "import/id_index.hpp"

namespace pitcut {

/// A model's numbers are held by part. A part is a cell, unless the model has sub-blocks: then it
/// is a row, and a cell is the sum of its parts.
class ModelSource {
 public:
  struct Column {
    formats::ColumnUse use;
    /// By part; 0 for a cell that has no row.
    SharedArray<double> numbers;
    /// Each as it was first typed.
    std::vector<std::string> labels;
  };

  /// What the name of the third position says of its direction.
  enum class HeightName : std::uint8_t { neutral, elevation, depth };

  /// A file's size and time, which tell whether it has changed since it was read.
  using Stamp = std::pair<std::uintmax_t, std::filesystem::file_time_type>;

  /// Throws `InputError` if the file has no such column, or it was not read in this role.
  [[nodiscard]] const Column& column(std::string_view name, formats::Role role,
                                     const Message& purpose) const;
  [[nodiscard]] const Column& column(formats::ColumnUse use, const Message& purpose) const;

  /// Built when first asked for, by any thread.
  [[nodiscard]] const importer::IdIndex& id_index() const;

  [[nodiscard]] bool has_sub_blocks() const { return !volumes.empty(); }
  [[nodiscard]] Cell cell_of(std::size_t row) const {
    return cell_of_row.empty() ? static_cast<Cell>(row) : cell_of_row[row];
  }

  formats::Layout layout;
  Stamp stamp{};
  /// The columns that place the rows: at most one of the first two.
  std::optional<formats::AxisColumns> centroid_columns;
  std::optional<formats::AxisColumns> index_columns;
  std::optional<formats::AxisColumns> side_columns;
  std::optional<std::size_t> id_column;
  formats::RowIndex rows;

  bool has_positions = true;
  /// False where the grid's block size is only a stand-in.
  bool has_block_size = true;
  Grid grid{{1, 1, 1}};
  importer::FileFrame in_file;
  /// The padding around the model, which a task adds where a wall leaves it.
  Margin margin;
  /// Whether the block size comes from the spacing of the centroids.
  bool size_was_inferred = false;
  HeightName height_name = HeightName::neutral;
  /// Columns that are not in use: one of slope angles, and one that is z plus a constant.
  std::optional<std::size_t> unused_slopes;
  std::optional<std::size_t> other_elevation;
  /// Empty when row n is cell n. `formats::no_cell` for a row that was dropped.
  SharedArray<Cell> cell_of_row;
  /// By row, where there are sub-blocks.
  SharedArray<double> volumes;
  std::vector<Column> columns;

  /// By column, or empty: the height of the topography.
  std::vector<double> ground;
  /// Whether a block counts by its share below `ground`.
  bool ground_cuts_blocks = false;
  /// The blocks that the ground passes through.
  std::size_t blocks_across_ground = 0;
  /// By cell, or empty: 1 where there is neither a row below the ground nor fill.
  SharedArray<std::uint8_t> absent;
  /// By cell, or empty: the share that is filled with waste. It is 1 only where no row has
  /// any weight.
  SharedArray<float> fill;
  double fill_density = 0;
  /// Absent cells that lie below the ground.
  std::size_t hollow_cells = 0;

 private:
  struct LazyIds {
    std::mutex mutex;
    std::optional<importer::IdIndex> index;
  };

  std::shared_ptr<LazyIds> ids_ = std::make_shared<LazyIds>();
};

namespace importer {

struct ColumnRequest {
  /// For values and for `--cost`, it may be a list with commas.
  std::string name;
  formats::Role role = formats::Role::amount;
  /// The option or key that names it. Empty for a column that is read only if it is there.
  Message purpose{};
};

/// A study's settings for reading, with what else it says of the rows that fill must leave empty.
struct ModelSettings : ReadSettings {
  bool voids_are_air = false;
  /// A column of flags, or empty.
  std::string already_mined{};
};

/// Reads a model, from `file` or from the settings' table, and places its rows. Runs in the
/// caller's arena.
[[nodiscard]] ModelSource read_model_file(const std::filesystem::path& file,
                                          const ModelSettings& settings,
                                          std::span<const ColumnRequest> requests,
                                          const Context& context);

[[nodiscard]] ModelSource::Stamp stamp_of(const std::filesystem::path& file);

}  // namespace importer
}  // namespace pitcut
