#pragma once

#include <filesystem>
#include <vector>

#include "import/model_source.hpp"

namespace pitcut::importer {

/// The cells of a file of block ids, one a line, such as MineLib's `_upit.sol`. `%` starts a
/// comment line. Throws `InputError`.
[[nodiscard]] std::vector<Cell> read_id_list(const std::filesystem::path& file,
                                             const ModelSource& source, const Context& context);

}  // namespace pitcut::importer
