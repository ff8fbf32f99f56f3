#pragma once

// Files that we cannot read, called what they are. Each call throws `InputError`, with what to do,
// if `start`, the file's first bytes, is of its kind.

#include <filesystem>
#include <string_view>

namespace pitcut::formats {

[[nodiscard]] inline bool is_zip_archive(std::string_view start) {
  return start.starts_with("PK\x03\x04");
}

/// Formats that open with a signature.
void refuse_known_binary(const std::filesystem::path& file, std::string_view start);

/// Anything else with a NUL byte in it, once any UTF-16 is decoded.
void refuse_unknown_binary(const std::filesystem::path& file, std::string_view start);

/// Text that is no table. `start` is whole lines.
void refuse_foreign_text(const std::filesystem::path& file, std::string_view start);

}  // namespace pitcut::formats
