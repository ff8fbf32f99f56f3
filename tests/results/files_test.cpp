#include <doctest/doctest.h>

#include <limits>
#include <pitcut/error.hpp>
#include <set>

#include "formats/atomic_file.hpp"
#include "formats/csv_text.hpp"
#include "harness/temp_dir.hpp"

namespace pitcut {
namespace {

namespace fs = std::filesystem;
using Names = std::set<std::string>;

Names names_in(const fs::path& folder) {
  Names names;
  for (const auto& entry : fs::directory_iterator(folder)) names.insert(entry.path().filename());
  return names;
}

void stage(formats::ResultFolder& folder, std::string_view name, std::string_view text) {
  formats::AtomicFile file(folder.stage(name));
  file.write(text);
  file.commit();
}

TEST_CASE("a file changes only when it is committed") {
  const test::TempDir dir;
  const fs::path target = dir.write("a.txt", "old");
  formats::AtomicFile(target).write("abandoned");
  CHECK(names_in(dir.path()) == Names{"a.txt"});
  formats::AtomicFile file(target);
  file.print("new {}", 1);
  CHECK(test::read_file(target) == "old");
  file.commit();
  CHECK(test::read_file(target) == "new 1");
  CHECK_THROWS_AS(formats::AtomicFile(dir / "missing/a.txt"), Error);
}

TEST_CASE("an input is not overwritten under another name") {
  const test::TempDir dir;
  const std::vector inputs{dir.write("model.csv", "rock")};
  fs::create_symlink(inputs[0], dir / "link.csv");
  CHECK_THROWS_AS(formats::AtomicFile(dir / "link.csv", inputs), InputError);
  formats::ResultFolder folder(dir / ".", inputs);
  CHECK_THROWS_AS(folder.check("model.csv"), InputError);
  folder.retire("model.csv");
  folder.commit();
  CHECK(test::read_file(inputs[0]) == "rock");
}

TEST_CASE("a folder's files change together, and others are left alone") {
  const test::TempDir dir;
  for (const char* name : {"out/a", "out/stale", "out/notes", "above"}) dir.write(name, "old");
  formats::ResultFolder folder(dir / "out");
  stage(folder, "a", "new");
  stage(folder, "b", "new");
  folder.retire("stale");
  folder.retire("../above");
  CHECK(test::read_file(dir / "out/a") == "old");
  folder.commit();
  CHECK(test::read_file(dir / "out/a") == "new");
  CHECK(names_in(dir / "out") == Names{"a", "b", "notes"});
  CHECK(fs::exists(dir / "above"));
}

TEST_CASE("a folder is as it was after a failure") {
  const test::TempDir dir;
  dir.write("out/a", "old");
  {
    formats::ResultFolder fresh(dir / "new/deep/");
    stage(fresh, "a", "new");
    formats::ResultFolder folder(dir / "out");
    stage(folder, "a", "new");
    (void)folder.stage("never written");
    CHECK_THROWS_AS(folder.commit(), Error);
  }
  CHECK(names_in(dir.path()) == Names{"out"});
  CHECK(names_in(dir / "out") == Names{"a"});
  CHECK(test::read_file(dir / "out/a") == "old");
}

TEST_CASE("in a CSV, text stays text and numbers stay numbers") {
  const std::vector<std::pair<std::string, std::string>> fields{{"oxide", "oxide"},
                                                                {"", ""},
                                                                {"-1.5e3", "-1.5e3"},
                                                                {"+.5", "+.5"},
                                                                {"-", "-"},
                                                                {"=1+1", "'=1+1"},
                                                                {" =A1", "' =A1"},
                                                                {"-1+2", "'-1+2"},
                                                                {"@A1", "'@A1"},
                                                                {"-inf", "'-inf"},
                                                                {"a,b", "\"a,b\""},
                                                                {"a;=b", "\"a;=b\""},
                                                                {"6\"", "\"6\"\"\""},
                                                                {"a\nb", "\"a\nb\""},
                                                                {"=F(1,2)", "\"'=F(1,2)\""}};
  for (const auto& [text, expected] : fields) {
    std::string line;
    formats::append_csv_text(line, text);
    CHECK(line == expected);
  }
  std::string line;
  for (const double number : {0.1 + 0.2, -0.0, std::numeric_limits<double>::quiet_NaN(), 3.5e9}) {
    formats::append_csv_number(line, number);
    line += ',';
  }
  CHECK(line == "0.3,0,,3500000000,");
}

}  // namespace
}  // namespace pitcut
