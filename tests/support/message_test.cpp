#include <doctest/doctest.h>
#include <fmt/ranges.h>

#include <string>
#include <vector>

#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::test {
namespace {

using SettingNames = std::vector<std::string>;

TEST_CASE("a message spells its settings as each front end does") {
  const Message message = compose("give --max-step {} (or `graph=folded`), not --max-step=0", 5);
  CHECK(message.text() == "give --max-step 5 (or `graph=folded`), not --max-step=0");
  CHECK(message.text(Spelling::flags) == "give --max-step 5 (or --graph folded), not --max-step=0");
  CHECK(message.text(Spelling::keywords) ==
        "give `max_step` 5 (or `graph=folded`), not `max_step`=0");
  CHECK(message.settings() == SettingNames{"max-step", "graph"});
  const Message off = "--no-z-down or `certify=false`";
  CHECK(off.text(Spelling::flags) == "--no-z-down or --no-certify");
  CHECK(off.text(Spelling::keywords) == "`z_down=false` or `certify=false`");
  CHECK(Message("a -- b `c").settings().empty());
}

TEST_CASE("a message never takes a user's text for a setting") {
  const std::string column = "--slope";
  const Message inner = compose("{} has no column {}{}", std::string_view("`ties`"), column,
                                column.empty() ? "" : "; see --columns");
  const Message message = compose("{}: {}", Message::setting("slope_column"), inner) + column;
  CHECK(message.text(Spelling::keywords) ==
        "`slope_column`: `ties` has no column --slope; see `columns`--slope");
  CHECK(message.text(Spelling::flags) ==
        "--slope-column: `ties` has no column --slope; see --columns--slope");
  CHECK(message.settings() == SettingNames{"slope-column", "columns"});
}

TEST_CASE("a message is formatted as fmt would") {
  const std::vector list{1, 2};
  CHECK(compose("{{{}}} {:.{}f} {:>4} {}", "a", 0.125, 2, 7, fmt::join(list, "+")).text() ==
        fmt::format("{{{}}} {:.{}f} {:>4} {}", "a", 0.125, 2, 7, fmt::join(list, "+")));
  CHECK(compose("{1}{0}{1:.1f}", "-", 2.5).text() == "2.5-2.5");
}

TEST_CASE("errors and warnings carry their settings and location") {
  const Message fault = compose("{}: give --fill", Location{"a.csv", 7});
  std::vector<Message> heard;
  log_warning(
      {.logger = callback_logger([&](bool, const Message& said) { heard.push_back(said); })},
      compose("with {}: {}", 3, fault));
  try {
    reject("with {}: {}", 3, fault);
  } catch (const InputError& error) {
    CHECK(error.what() == error.message().text());
    heard.push_back(error.message());
  }
  REQUIRE(heard.size() == 2);
  for (const Message& message : heard) {
    CHECK(message.text() == "with 3: a.csv, line 7: give --fill");
    CHECK(message.settings() == SettingNames{"fill"});
    const Location location = message.location().value_or(Location{});
    CHECK(location.file == "a.csv");
    CHECK(location.row == 7);
  }
  CHECK(Message(Location{"", 0}).text() == "row 0");
}

}  // namespace
}  // namespace pitcut::test
