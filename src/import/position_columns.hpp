#pragma once

#include <pitcut/context.hpp>
#include <pitcut/read_settings.hpp>

#include "import/model_source.hpp"
#include "import/positions.hpp"

namespace pitcut::importer {

/// Sets the columns of `source` that place and number its rows, from its layout and the options.
void choose_position_columns(ModelSource& source, const ReadSettings& settings);

/// What columns that are named as centroids turn out to hold.
enum class Centroids {
  lengths,
  /// Lengths in plan, but the third counts benches.
  bench_numbers,
  /// MineLib's own files call them x, y and z.
  indices,
};

/// Throws `InputError` for bench numbers whose height or direction is not given.
[[nodiscard]] Centroids judge_centroids(Chunks chunks, const ModelSource& source,
                                        const ReadSettings& settings, const Context& context);

}  // namespace pitcut::importer
