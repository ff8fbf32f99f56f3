#include "formats/csv_text.hpp"

#include <doctest/doctest.h>

#include <limits>
#include <string>
#include <vector>

namespace pitcut {
namespace {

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
