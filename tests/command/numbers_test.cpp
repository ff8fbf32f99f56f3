#include <string>

#include "harness/command_line.hpp"

namespace pitcut::test {

TEST_CASE("a loss that rounds to zero is printed without a sign") {
  const TempDir folder;
  const auto model = folder.write("model.csv", "x,y,z,r,c\n5,5,5,1e8,0\n15,5,5,1e8,200000000.01\n");
  const std::string printed =
      CommandLine("solve", model, "--revenue r --cost c --block-size 10 --factors 1,3 --edge open")
          .expect();
  CHECK(printed.find(" 0  400,000,000") != std::string::npos);
}

}  // namespace pitcut::test
