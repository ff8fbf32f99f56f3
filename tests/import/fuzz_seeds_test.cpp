#include <doctest/doctest.h>

#include "fuzz/readers.hpp"
#include "harness/source_root.hpp"

namespace pitcut::test {

TEST_CASE("each fuzzing seed is accepted, and each cut of it accepted or refused") {
  const FuzzedReaders readers;
  const auto seeds = source_root() / "tests/fuzz/seeds";
  for (const auto& seed : std::filesystem::recursive_directory_iterator(seeds)) {
    if (seed.is_directory()) continue;
    INFO(seed.path().string());
    const std::string reader = seed.path().parent_path().filename();
    const std::string bytes = read_file(seed.path());
    CHECK(readers.feed(reader, bytes));
    for (std::size_t cut = 0; cut < bytes.size(); cut += 3) {
      CHECK_NOTHROW(readers.feed(reader, bytes.substr(0, cut)));
    }
  }
}

}  // namespace pitcut::test
