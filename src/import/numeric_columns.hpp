#pragma once

#include <optional>
#include <pitcut/context.hpp>
#include <vector>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// By column of the model's file: how its numbers are written, or nothing if it is to be kept as
/// text. Columns in use count as numbers, except labels and ids. In a file with decimal commas, so
/// does any other column of numbers only; finding those takes a pass over the file.
[[nodiscard]] std::vector<std::optional<formats::Notation>> notations_by_column(
    const ModelSource& source, const Context& context);

}  // namespace pitcut::importer
