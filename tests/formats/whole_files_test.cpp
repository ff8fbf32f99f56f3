#include <doctest/doctest.h>

#include <pitcut/error.hpp>

#include "formats/atomic_file.hpp"
#include "formats/staged_folder.hpp"
#include "harness/temp_dir.hpp"

namespace pitcut::test {
namespace {

void stage(formats::StagedFolder& folder, std::string_view name, std::string_view text) {
  formats::AtomicFile file(folder.stage(name));
  file.write(text);
  file.commit();
}

TEST_CASE("a file changes only when it is committed") {
  const TempDir dir;
  const auto target = dir.write("a.txt", "old");
  formats::AtomicFile(target).write("abandoned");
  CHECK(names_in(dir.path()) == FileNames{"a.txt"});
  formats::AtomicFile file(target);
  file.print("new {}", 1);
  CHECK(read_file(target) == "old");
  file.commit();
  CHECK(read_file(target) == "new 1");
  CHECK_THROWS_AS(formats::AtomicFile(dir / "missing/a.txt"), Error);
}

TEST_CASE("an input is not overwritten under another name") {
  const TempDir dir;
  const std::vector inputs{dir.write("model.csv", "rock")};
  std::filesystem::create_symlink(inputs[0], dir / "link.csv");
  CHECK_THROWS_AS(formats::AtomicFile(dir / "link.csv", inputs), InputError);
}

TEST_CASE("a killed run's draft is removed, and a live run's is not") {
  const TempDir dir;
  dir.write(".pitcut-0123456789abcdef", "half");
  dir.write(".pitcut-notes", "the user's");
  formats::AtomicFile live(dir / "a");
  formats::AtomicFile(dir / "b").commit();
  live.write("whole");
  live.commit();
  CHECK(names_in(dir.path()) == FileNames{".pitcut-notes", "a", "b"});
  CHECK(read_file(dir / "a") == "whole");
}

TEST_CASE("a folder's files change together, and others are left alone") {
  const TempDir dir;
  for (const char* name : {"out/a", "out/stale", "out/notes", "above"}) dir.write(name, "old");
  {
    formats::StagedFolder folder(dir / "out");
    stage(folder, "a", "new");
    stage(folder, "b", "new");
    folder.retire("stale");
    folder.retire("../above");
    CHECK(read_file(dir / "out/a") == "old");
    folder.commit();
  }
  CHECK(read_file(dir / "out/a") == "new");
  CHECK(names_in(dir / "out") == FileNames{"a", "b", "notes"});
  CHECK(std::filesystem::exists(dir / "above"));
}

TEST_CASE("a folder is as it was after a failure") {
  const TempDir dir;
  dir.write("out/a", "old");
  {
    formats::StagedFolder fresh(dir / "new/deep/");
    stage(fresh, "a", "new");
    formats::StagedFolder folder(dir / "out");
    stage(folder, "a", "new");
    (void)folder.stage("never written");
    CHECK_THROWS_AS(folder.commit(), Error);
  }
  CHECK(names_in(dir.path()) == FileNames{"out"});
  CHECK(names_in(dir / "out") == FileNames{"a"});
  CHECK(read_file(dir / "out/a") == "old");
}

TEST_CASE("one run at a time holds a folder") {
  const TempDir dir;
  {
    formats::StagedFolder holder(dir / "out");
    stage(holder, "a", "new");
    CHECK_THROWS_WITH_AS(formats::StagedFolder(dir / "out/."), doctest::Contains("another run"),
                         Error);
    holder.commit();
  }
  CHECK_NOTHROW(formats::StagedFolder(dir / "out"));
  CHECK(names_in(dir / "out") == FileNames{"a"});
}

TEST_CASE("the next run drops a killed run's drafts, or finishes the commit that it had begun") {
  const TempDir dir;
  const std::string drafts = "out/.pitcut-0123456789abcdef/";
  dir.write("out/.pitcut.lock", "");
  dir.write("out/stale", "old");
  dir.write("out/b", "old");
  dir.write(drafts + "b", "new");
  SUBCASE("before the commit") {
    (void)formats::StagedFolder(dir / "out");
    CHECK(names_in(dir / "out") == FileNames{"b", "stale"});
    CHECK(read_file(dir / "out/b") == "old");
  }
  SUBCASE("within it") {
    dir.write("out/a", "new");
    dir.write("above", "the user's");
    dir.write(drafts + ".commit", "-stale\n-../above\n+a\n+b\n");
    (void)formats::StagedFolder(dir / "out");
    CHECK(names_in(dir / "out") == FileNames{"a", "b"});
    CHECK(read_file(dir / "out/a") + read_file(dir / "out/b") == "newnew");
    CHECK(std::filesystem::exists(dir / "above"));
  }
}

}  // namespace
}  // namespace pitcut::test
