#pragma once

#include <filesystem>
#include <optional>
#include <pitcut/error.hpp>
#include <pitcut/pit_set.hpp>
#include <string>
#include <vector>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// A table has mined blocks beyond the model's sides. A grid with this margin would hold them.
struct BeyondTheSides : InputError {
  BeyondTheSides(Message message, Margin margin) : InputError(std::move(message)), needed(margin) {}

  Margin needed;
};

/// By cell, the `pit` column of a table, or its only one; 0 for a cell that it leaves out. Rows are
/// matched to the model's by position, failing that by id, and failing that by order. Throws
/// `InputError`.
[[nodiscard]] std::vector<PitNumber> read_pit_column(const std::filesystem::path& file,
                                                     const ModelSource& source,
                                                     const Context& context);

/// The name of a table's column of pushbacks. Ours is `pushback_out` if the model had a `pushback`.
[[nodiscard]] std::optional<std::string> find_pushback_column(const std::filesystem::path& file);

/// That column, read as the pits' is.
[[nodiscard]] std::vector<PitNumber> read_pushback_column(const std::filesystem::path& file,
                                                          const std::string& name,
                                                          const ModelSource& source,
                                                          const Context& context);

}  // namespace pitcut::importer
