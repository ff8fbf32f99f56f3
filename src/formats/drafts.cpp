#include "formats/drafts.hpp"

#include <algorithm>
#include <random>

#include "support/file_lock.hpp"
#include "support/os/os.hpp"
#include "support/reject.hpp"

namespace pitcut::formats {
namespace {

constexpr std::string_view draft_prefix = ".pitcut-";
constexpr std::size_t draft_digits = 16;

}  // namespace

std::string new_draft_name() {
  std::random_device random;
  return fmt::format("{}{:08x}{:08x}", draft_prefix, random(), random());
}

bool is_draft(const std::filesystem::path& path) {
  const std::string name = path.filename().string();
  return name.size() == draft_prefix.size() + draft_digits && name.starts_with(draft_prefix) &&
         name.find_first_not_of("0123456789abcdef", draft_prefix.size()) == std::string::npos;
}

void remove_abandoned_drafts(const std::filesystem::path& folder) {
  std::error_code error;
  for (const auto& entry :
       std::filesystem::directory_iterator(folder.empty() ? "." : folder, error)) {
    if (!is_draft(entry.path()) || !is_regular_file(entry.symlink_status(error))) continue;
    try {
      if (const auto lock = FileLock::try_lock(entry.path())) remove(entry.path(), error);
    } catch (const std::system_error&) {
      // It is another user's, and not in our way.
    }
  }
}

void fail_to_write(std::filesystem::path path, std::error_code cause) {
  if (is_draft(path.parent_path())) path = path.parent_path().parent_path() / path.filename();
  const std::string why = os::is_held_open(path)
                              ? "another program, such as Excel, has it open; close it there"
                              : cause.message();
  throw Error(fmt::format("cannot write {}: {}", path.string(), why));
}

bool is_input(const std::filesystem::path& path, std::span<const std::filesystem::path> inputs) {
  return std::any_of(inputs.begin(), inputs.end(), [&](const std::filesystem::path& input) {
    std::error_code missing;
    return equivalent(path, input, missing);
  });
}

void require_replaceable(const std::filesystem::path& path,
                         std::span<const std::filesystem::path> inputs) {
  if (is_input(path, inputs)) {
    reject("{} is an input of this run, and will not be overwritten; choose another --out",
           path.string());
  }
  std::error_code missing;
  if (is_directory(path, missing)) fail_to_write(path, make_error_code(std::errc::is_a_directory));
  if (os::is_held_open(path)) fail_to_write(path, make_error_code(std::errc::text_file_busy));
}

void refuse_to_replace(const std::filesystem::path& path) {
  reject(
      "{} was not written by an earlier run; choose another --out, or replace it with "
      "--overwrite",
      path.string());
}

}  // namespace pitcut::formats
