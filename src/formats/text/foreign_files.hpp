#pragma once

// Names the files of mining and surveying programs that we cannot read, and says what to do. Each
// call throws `InputError` if `start`, the file's first bytes, is of its kind.

#include <filesystem>
#include <string_view>

namespace pitcut::formats {

/// Anything with a NUL byte in it.
void refuse_binary(const std::filesystem::path& file, std::string_view start);

/// Text that is no table. `start` is whole lines.
void refuse_foreign_text(const std::filesystem::path& file, std::string_view start);

}  // namespace pitcut::formats
