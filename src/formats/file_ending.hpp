#pragma once

#include <filesystem>
#include <pitcut/text.hpp>
#include <string>

#include "support/reject.hpp"
#include "support/spelling.hpp"

namespace pitcut::formats {

/// In lower case, and before any ".gz": ".max" for "Network.MAX.gz".
[[nodiscard]] inline std::string ending_of(const std::filesystem::path& file) {
  const std::filesystem::path name = utf8_path(lower_case(file.filename().string()));
  return (name.extension() == ".gz" ? name.stem() : name).extension().string();
}

/// Returns `file`. Throws `InputError` if its name would pass plain text off as packed.
[[nodiscard]] inline std::filesystem::path plain_text_target(std::filesystem::path file) {
  if (lower_case(file.extension().string()) == ".gz") {
    reject("{} would be plain text; drop the .gz, or pipe --out /dev/stdout to gzip",
           file.string());
  }
  return file;
}

}  // namespace pitcut::formats
