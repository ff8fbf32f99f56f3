// What is being written has a hidden name until it is whole.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <system_error>

namespace pitcut::formats {

[[nodiscard]] std::string new_draft_name();
[[nodiscard]] bool is_draft(const std::filesystem::path& path);

/// Removes the draft files in `folder` that nobody holds a lock on: those of killed runs.
void remove_abandoned_drafts(const std::filesystem::path& folder);

/// Throws `Error`. A file in a folder of drafts is called by the name that it was to get.
[[noreturn]] void fail_to_write(std::filesystem::path path, std::error_code cause);

/// Compares files and not names, so that links and other spellings are seen through.
[[nodiscard]] bool is_input(const std::filesystem::path& path,
                            std::span<const std::filesystem::path> inputs);

/// Throws `InputError` if `path` is one of the inputs, and `Error` if it is a folder or is
/// held open.
void require_replaceable(const std::filesystem::path& path,
                         std::span<const std::filesystem::path> inputs);

/// Throws `InputError`.
[[noreturn]] void refuse_to_replace(const std::filesystem::path& path);

}  // namespace pitcut::formats
