#pragma once

#include <optional>
#include <pitcut/context.hpp>
#include <vector>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// By column of the model's file: how its numbers are written, or nothing if it is to be kept as
/// text. The columns in use are numbers, but for labels and ids. In a file with decimal commas, so
/// is any other that holds nothing else, which takes a pass over the file to find out.
[[nodiscard]] std::vector<std::optional<formats::Notation>> notations_by_column(
    const ModelSource& source, const Context& context);

}  // namespace pitcut::importer
