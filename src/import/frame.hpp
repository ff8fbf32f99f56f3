#pragma once

// From the positions in a file to three lattices along the model's own axes.

#include <array>
#include <pitcut/context.hpp>
#include <pitcut/read_settings.hpp>
#include <span>

#include "formats/table/column_names.hpp"
#include "formats/table/layout.hpp"
#include "formats/table/row_columns.hpp"
#include "import/lattice.hpp"
#include "import/positions.hpp"

namespace pitcut::importer {

struct Frame {
  std::array<Lattice, 3> axes{};
  /// How far a block may stick out of its cell on each axis.
  std::array<double, 3> tolerance{};
  /// `to_world` of these takes a point on the model's axes to the file's or the world's
  /// coordinates.
  Grid in_file{{1, 1, 1}};
  Grid in_world{{1, 1, 1}};
  /// World lengths for each unit on the model's axes. Indices have the block size here.
  Vec3 scale{1, 1, 1};
  bool size_was_inferred = false;
  /// As in `FileFrame`.
  double anchor = 0.5;
  std::array<double, 3> inward{};
};

/// For rows that give indices.
[[nodiscard]] Frame index_frame(const ReadSettings& settings,
                                const formats::DeclaredGrid& declared);

/// The rows that give centroids, or corners.
struct CentroidRows {
  /// Where z counted down, it has been negated.
  std::span<formats::PositionChunk> chunks;
  formats::AxisColumns columns{};
  /// Whether the third column numbers benches.
  bool counts_benches = false;
  /// Datamine's IJK by row, or empty.
  std::span<const double> parent_codes{};
};

/// Leaves the rows' positions as centres on the model's axes. Throws `InputError` where the block
/// size cannot be told.
[[nodiscard]] Frame centroid_frame(const CentroidRows& rows, const formats::Layout& layout,
                                   const ReadSettings& settings, const Context& context);

}  // namespace pitcut::importer
