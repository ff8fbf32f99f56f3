#pragma once

#include <doctest/doctest.h>

#include <cstdlib>
#include <filesystem>
#include <string>

namespace pitcut::test {

/// What PITCUT_DATA names; empty where it is unset.
inline std::filesystem::path public_data_folder() {
  const char* folder = std::getenv("PITCUT_DATA");  // NOLINT(concurrency-mt-unsafe)
  return folder == nullptr ? "" : folder;
}

/// `TEST_CASE("…" * needs_public_data())` counts as skipped without the data.
inline doctest::skip needs_public_data() { return doctest::skip(public_data_folder().empty()); }

/// A file of the public data set.
inline std::filesystem::path public_data(const std::string& name) {
  REQUIRE_FALSE(public_data_folder().empty());
  return public_data_folder() / name;
}

}  // namespace pitcut::test
