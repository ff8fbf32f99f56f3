#include "paper_mine.hpp"

namespace pitcut::test {
namespace {

const std::string scaled_model =
    "x,y,z,tonnes,cu,rock,rec,own\n5,5,5,1000,1,fresh,0.8,3\n15,5,5,1000,1,oxide,0.5,3\n";

double scaled_total(Workspace& space, Study study, const Scales& scales) {
  study.values.scales = scales;
  return whole_model(space.load(study)).value;
}

TEST_CASE("a scale moves numbers, columns and rock types alike") {
  Workspace space;
  const Study study = PaperMine{.model = scaled_model,
                                .economics =
                                    "cost-per-depth = 0.2\nrock-column = 'rock'\n"
                                    "rocks.oxide = { mining-cost = 'own', mill.cost = 20 }",
                                .price = "price = 11000, selling-cost = 1000",
                                .mill = "cost = 10, recovery.cu = 'rec'"}
                          .study(space);
  // 13 t of copper are recovered. Mining costs 3,000 + 4,000, and milling 30,000.
  const double base = 130'000 - 7000 - 30'000;
  CHECK(scaled_total(space, study, {}) == about(base));
  CHECK(scaled_total(space, study, {.price = 1.1}) == about(base + 13 * 1100));
  CHECK(scaled_total(space, study, {.price = 2, .metal_price = {{"cu", 0.5}}}) == about(base));
  CHECK(scaled_total(space, study, {.mining_cost = 1.5}) == about(base - 3500));
  CHECK(scaled_total(space, study, {.processing_cost = 0.9}) == about(base + 3000));
  // 80% stops at 100%, and 50% becomes 75%.
  CHECK(scaled_total(space, study, {.recovery = 1.5}) == about(base + 20'000 + 25'000));
  CHECK(scaled_total(space, study, {.price = 0.01}) == about(-7000));
  check_mentions(refusal([&] { return scaled_total(space, study, {.price = -1}); }), {"price"});
  check_mentions(refusal([&] {
                   return scaled_total(space, study, {.metal_price = {{"au", 1}}});
                 }),
                 {"\"au\""});
}

TEST_CASE("a scale takes effect exactly where the values are said to respond to it") {
  Workspace space;
  std::vector<Study> studies{PaperMine{.model = scaled_model}.study(space)};
  for (Options options : std::vector<Options>{
           {{"grade", "cu"}, {"price", "90"}, {"processing-cost", "9"}, {"mining-cost", "1"}},
           {{"grade", "cu"}, {"price", "90"}, {"processing-cost", "own"}, {"mining-cost", "1"}},
           {{"revenue", "tonnes"}, {"cost", "own"}},
           {{"value", "own,rec"}}}) {
    options.emplace_back("block-size", "10");
    studies.push_back(space.study_of(scaled_model, options));
  }
  std::vector<int> responses;
  for (const Study& study : studies) {
    const double base = scaled_total(space, study, {});
    responses.push_back(0);
    for (const auto scale : {&Scales::price, &Scales::mining_cost, &Scales::processing_cost,
                             &Scales::recovery, &Scales::cost}) {
      Scales scales;
      scales.*scale = 0.9;
      const bool responds = responds_to(study.values, scale);
      CHECK((scaled_total(space, study, scales) != base) == responds);
      CHECK((space.log().find("has no effect on blocks") == std::string::npos) == responds);
      responses.back() += responds ? 1 : 0;
    }
  }
  CHECK(responses == std::vector{4, 3, 3, 2, 0});
}

}  // namespace
}  // namespace pitcut::test
