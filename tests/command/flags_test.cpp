#include <pitcut/options.hpp>
#include <string>

#include "harness/command_line.hpp"

namespace pitcut::test {
namespace {

constexpr const char* two_blocks = "x,y,z,value\n5,5,5,3\n5,5,15,-1\n";

TEST_CASE("the help of solve starts with a planner's options, and ends with the solver's") {
  const std::string help = CommandLine("solve --help").expect();
  std::size_t last = 0;
  for (const char* entry : {"  --value ", "  --slope ", "  --factors ", "  --discount-rate ",
                            "  --delimiter ", "Solver internals:", "  --engine ", "Examples:"}) {
    const std::size_t at = help.find(entry, last);
    REQUIRE_MESSAGE(at != std::string::npos, std::string(entry));
    last = at;
  }
  for (const Option& option : option_table()) {
    if (!option.value_name.empty() || !option.tasks.contains(Task::solve)) continue;
    CHECK(help.find("--[no-]" + std::string(option.name)) != std::string::npos);
  }
}

TEST_CASE("the --no- form of a switch undoes a study file's, and the last form given holds") {
  const TempDir folder;
  folder.write("model.csv", two_blocks);
  const CommandLine solve("solve --block-size 10 --study",
                          folder.write("study.toml",
                                       "format = 1\nmodel = 'model.csv'\n"
                                       "value = 'value'\ncertify = true\n"));
  const auto certifies = [&](const char* flags) {
    return CommandLine(solve, flags).json()["settings"]["certify"] == true;
  };
  CHECK(certifies(""));
  CHECK(!certifies("--no-certify"));
  CHECK(!certifies("--certify --no-certify"));
  CHECK(certifies("--no-certify --certify"));
  CHECK(!CommandLine(solve, "--json --no-json").expect().starts_with('{'));
  CommandLine(solve, "--no-certfy").expect_refusal("did you mean \"--no-certify\"");
}

}  // namespace
}  // namespace pitcut::test
