#pragma once

// From the positions in a file to three lattices along the model's own axes.

#include <array>
#include <pitcut/context.hpp>
#include <pitcut/read_settings.hpp>
#include <span>

#include "formats/table/layout.hpp"
#include "formats/table/row_columns.hpp"
#include "import/lattice.hpp"

namespace pitcut::importer {

struct Frame {
  std::array<Lattice, 3> axes{};
  /// How far a block may stick out of its cell on each axis.
  std::array<double, 3> tolerance{};
  /// Their `to_world` takes a point on the model's axes to the file's coordinates, and the world's.
  Grid in_file{{1, 1, 1}};
  Grid in_world{{1, 1, 1}};
  /// World lengths for each unit on the model's axes. Indices have the block size here.
  Vec3 scale{1, 1, 1};
  bool size_was_inferred = false;
};

/// For rows that give indices.
[[nodiscard]] Frame index_frame(const ReadSettings& settings,
                                const formats::DeclaredGrid& declared);

/// For rows that give centroids, which it turns onto the model's axes. Throws `InputError` where
/// the block size cannot be told.
[[nodiscard]] Frame centroid_frame(std::span<formats::PositionChunk> chunks,
                                   const formats::Layout& layout, const ReadSettings& settings,
                                   const Context& context);

inline std::array<double, 3> components(Vec3 vector) { return {vector.x, vector.y, vector.z}; }

}  // namespace pitcut::importer
