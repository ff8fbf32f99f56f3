#include <zlib.h>

#include "formats/dimacs_reader.hpp"
#include "harness/command_line.hpp"

namespace pitcut::test {
namespace {

// Two cuts have capacity 5: around node 1, and around nodes 1 to 3.
const std::string diamond =
    "c a diamond\np max 4 5\nn 1 s\nn 4 t\na 1 2 3\na 1 3 2\na 2 3 9\na 2 4 1\na 3 4 4\n";

TEST_CASE("solve finds the maximum flow of a DIMACS file by every engine") {
  const TempDir folder;
  const auto file = folder.write("diamond.txt", diamond);
  for (const std::string engine : {"pseudoflow", "push-relabel", "boost"}) {
    const auto run = CommandLine("solve", file, "--certify --engine", engine).json();
    CHECK(run.at("max_flow") == 5);
    CHECK(run.at("source_side") == 1);
    CHECK(run.at("ran").at("engine") == engine);
  }
  CommandLine("solve", file, "--ties largest --out", folder / "out").expect();
  CHECK(read_file(folder / "out/cut.csv") == "node,source_side\n1,1\n2,1\n3,1\n4,0\n");
  CommandLine("solve", file, "--factors 0.5,1").expect_refusal("--factors does not apply");
}

TEST_CASE("a DIMACS file may be packed, loosely typed, or have loops and huge capacities") {
  const TempDir folder;
  const std::string text =
      "\xEF\xBB\xBF"
      "c\r\n\r\np\tmax  3 4\r\nn 3 t\r\nn 1 s\r\nc between\r\na 1 2 9007199254740993\r\n"
      "a 2 2 7\r\n a 1 2 2 \r\na 2 3 9223372036854775807";
  gzFile packed = gzopen((folder / "network.gz").c_str(), "wb");
  gzputs(packed, text.c_str());
  gzclose(packed);
  for (const auto& file : {folder.write("network", text), folder / "network.gz"}) {
    CHECK(CommandLine("solve", file).json().at("max_flow") == 9007199254740995);
  }
}

TEST_CASE("a table is not taken for a DIMACS file") {
  const TempDir folder;
  for (const char* text : {"cu,x,y,z\n1,0,0,0\n", "c p x y z\n1 2 0 0 0\n", "p x y z\n1 0 0 0\n",
                           "p min x y z\n1 2 0 0 0\n", "5\n", ""}) {
    CHECK_FALSE(formats::looks_like_dimacs(folder.write("model", text)));
  }
  CHECK_FALSE(formats::looks_like_dimacs(folder / "absent"));
}

TEST_CASE("a bad DIMACS file is refused with its line and cause") {
  const std::string head = "p max 2 1\nn 1 s\nn 2 t\n";
  const std::vector<std::pair<std::string, std::string>> faults{
      {"c nothing\n", "no problem line"},
      {"a 1 2 3\n", "line 1: the problem line"},
      {"p min 2 1\n", "line 1: only maximum flow problems"},
      {"p max 2\n", "line 1: expected \"p max NODES ARCS\""},
      {"p max 2 0\nn 1 s\n", "no sink"},
      {"p max 2 0\nn 1 s\nn 1 t\n", "both node 1"},
      {"p max 2 0\nn 1 x\n", "line 2: a node is marked s or t, not \"x\""},
      {head + "p max 2 1\n", "line 4: a second problem line"},
      {head + "n 2 s\n", "line 4: a second source"},
      {head + "a 1 3 1\n", "line 4: a node must be a whole number from 1 to 2, not \"3\""},
      {head + "a 0 2 1\n", "not \"0\""},
      {head + "a 1 2 -1\n", "line 4: a capacity must be"},
      {head + "a 1 2 1.5\n", "not \"1.5\""},
      {head + "a 1 2 9223372036854775808\n", "a capacity must be"},
      {head + "a 1 2 0 4 2\n", "line 4: expected \"a FROM TO CAPACITY\""},
      {head + "e 1 2\n", "line 4: a line starts with c, p, n or a, not \"e\""},
      {head, "promises 1 arcs, but there are 0"},
      {head + "a 1 2 1\na 1 2 1\n", "promises 1 arcs, but there are 2"},
      {"p max 2 999999999999\nn 1 s\nn 2 t\n", "but there are 0"},
  };
  const TempDir folder;
  for (const auto& [text, cause] : faults) {
    CommandLine("solve", folder.write("bad.max", text)).expect_refusal(cause);
  }
}

}  // namespace
}  // namespace pitcut::test
