#include "study/typed_amounts.hpp"

#include "harness/loading.hpp"

namespace pitcut::test {
namespace {

TEST_CASE("tonnes are read as people type them") {
  for (const std::string text :
       {"20Mt", "20 Mt", "20mt", "20M", "20,000,000", "20 000 000", "20'000'000", "20_000_000",
        "2e7", "20000kt", "20,000 kt", "0.02Gt", "20 Mtpa", "20Mt/y", "20 million tonnes",
        "20000000 t", "20\u00A0Mt", "+20,000,000.0"}) {
    CAPTURE(text);
    CHECK(study::parse_tonnes(text, "it") == 20e6);
  }
  CHECK(study::parse_tonnes("1.1Mt", "it") == 1'100'000);
  for (const std::string text :
       {"",           "Mt",         "20,00", "1,5Mt",   "0,500",  "2000,000", "20,000,00",
        "20.000.000", "20,000 000", "20kg",  "20g",     "20 tpd", "20Mtt",    "$20",
        "nan",        "inf",        "1e999", "1e308Gt", "--5",    "+-5",      "20000 mt"}) {
    CAPTURE(text);
    check_mentions(refusal([&] { return study::parse_tonnes(text, "the rate"); }), {"the rate"});
  }
}

TEST_CASE("money is read as people type it") {
  for (const std::string text :
       {"450M", "450m", "$450M", "€450 million", "0.45bn", "450,000k", "450,000,000", "4.5e8"}) {
    CAPTURE(text);
    CHECK(study::parse_money(text, "it") == 450e6);
  }
  CHECK(study::parse_money(".5", "it") == 0.5);
  CHECK(study::parse_money("-$1,500", "it") == -1500);
  for (const std::string text : {"450Mt", "2,5", "$", "5g", "cost"}) {
    CAPTURE(text);
    CHECK_FALSE(study::read_money(text).has_value());
  }
}

TEST_CASE("options and study keys take the same amounts") {
  const Workspace space;
  CHECK(space.study_of("", {{"mining-capacity", "60Mt"}}).analysis.mining_capacity == 60e6);
  CHECK(space.study_of("", {{"price", "8,500"}}).values.price == 8500);
  CHECK(space.study_with("", "processing-capacity = '20,000,000'").analysis.processing_capacity ==
        20e6);
  check_mentions(refusal([&] {
                   return space.study_of("", {{"mining-capacity", "-1Mt"}});
                 }),
                 {"positive"});
}

}  // namespace
}  // namespace pitcut::test
