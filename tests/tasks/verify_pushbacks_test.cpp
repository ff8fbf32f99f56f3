#include <fmt/format.h>

#include <string_view>

#include "harness/command_line.hpp"

namespace pitcut::test {
namespace {

using nlohmann::json;

/// A section of two benches of eight blocks, all of them ore. The digits of a design number its
/// blocks, the upper bench first.
class SectionDesigns {
 public:
  [[nodiscard]] CommandLine verify(std::string_view pits, std::string_view pushbacks,
                                   std::string_view name = "pushback") const {
    std::string text = fmt::format("i,j,k,pit,{}\n", name);
    for (std::size_t n = 0; n < 16; ++n) {
      text += fmt::format("{},0,{},{},{}\n", n % 8, 1 - n / 8, pits[n], pushbacks[n]);
    }
    return CommandLine("verify", model(), "--pits", folder_.write("design.csv", text));
  }

  [[nodiscard]] CommandLine model() const {
    std::string text = "i,j,k,value" + std::string(has_own_column ? ",pushback\n" : "\n");
    for (int n = 0; n < 16; ++n) {
      text += fmt::format("{},0,{},1{}\n", n % 8, n / 8, has_own_column ? ",north" : "");
    }
    return CommandLine(folder_.write("model.csv", text), "--value value --block-size 10,100,10");
  }

  bool has_own_column = false;

 private:
  TempDir folder_;
};

constexpr std::string_view one_pit = "1111111111111111";

json failures_of(const CommandLine& command, int status) {
  const json report = command.json(status);
  json failures = json::array();
  for (const json& pushback : report.at("pushbacks")) failures.push_back(pushback.at("failures"));
  return failures;
}

TEST_CASE("verify checks the slopes, the nesting and the strips of a table's pushbacks") {
  const SectionDesigns section;
  CHECK(failures_of(section.verify(one_pit, "1111122211112222"), 0) == json::parse("[[],[]]"));
  CHECK(failures_of(section.verify(one_pit, "1111122211111222"), 1) ==
        json::parse(R"([["slopes"],[]])"));
  CHECK(failures_of(section.verify(one_pit, "1111122211112220"), 1) ==
        json::parse(R"([[],["nesting"]])"));
  CHECK(failures_of(
            CommandLine(section.verify("1111111111111110", "1111122211112222"), "--max-gap 10"),
            1) == json::parse(R"([[],["nesting"]])"));

  const CommandLine design = section.verify(one_pit, "1111122211112222");
  CHECK(failures_of(CommandLine(design, "--pushback-width 30"), 0) == json::parse("[[],[]]"));
  CHECK(failures_of(CommandLine(design, "--pushback-width 40"), 1) ==
        json::parse(R"([[],["width"]])"));
  const std::string text = CommandLine(design, "--pushback-width 40").expect(1);
  CHECK(text.find("Pushback 2, blocks in places too narrow: 3") != std::string::npos);
  // A width of the pits is measured in the strips, but not required of them.
  const json audited = CommandLine(design, "--min-width 40").json();
  CHECK(audited.at("pushbacks").at(1).at("width").at("narrow_blocks") == 3);
}

TEST_CASE("verify takes the pits as pushbacks where a width is asked and none is numbered") {
  const SectionDesigns section;
  const CommandLine pits(section.verify("1111122211112222", one_pit, "other"), "--factors 0.5,1");
  CHECK(failures_of(CommandLine(pits, "--pushback-width 40"), 1) ==
        json::parse(R"([[],["width"]])"));
}

TEST_CASE("verify leaves a pushback column that came with the model, and finds ours beside it") {
  SectionDesigns section;
  section.has_own_column = true;
  CHECK_FALSE(section.verify(one_pit, "xxxxxxxxxxxxxxxx").json().contains("pushbacks"));
  const TempDir out;
  CommandLine("solve", section.model(), "--pushback-width 20 --out", out.path()).expect();
  const json report = CommandLine("verify", section.model(), "--pits", out / "blocks.csv").json();
  CHECK(report.at("pushbacks").at(0).at("blocks") == 16);
}

TEST_CASE("a width that is rounded up says to what") {
  const SectionDesigns section;
  for (const char* option :
       {"--min-width 25", "--pushback-width 25", "--min-width 40 --pushback-width 25"}) {
    const std::string notes = CommandLine("solve", section.model(), option).run().err;
    CHECK_MESSAGE(notes.find("25 was rounded up to 30 by 100") != std::string::npos, notes);
  }
}

}  // namespace
}  // namespace pitcut::test
