#include <cmath>

#include "acceptance/known_models.hpp"
#include "harness/csv_rows.hpp"

namespace pitcut::test {

TEST_CASE("on Marvin, stripping ahead leaves less of the plant idle" * needs_public_data()) {
  const TempDir folder;
  const auto idle_with = [&](const std::string& option) {
    const auto run = CommandLine("solve", paper_model("marvin"), option,
                                 "--factors 0.2:1:0.02 --discount-rate 10% --pushback-count 3",
                                 "--mining-capacity 60Mt --processing-capacity 20,000,000",
                                 "--min-pushback-tonnes 50e6 --write schedule --out", folder.path())
                         .json();
    double idle = 0;
    double npv = 0;
    for (const CsvRow& year : csv_rows(folder / "schedule.csv")) {
      CHECK(year["tonnes"] < 60e6 + 1);
      CHECK(year["feed_tonnes"] < 20e6 + 1);
      CHECK(year["revenue"] - year["costs"] == doctest::Approx(year["cash"]));
      idle += 20e6 * year["duration"] - year["feed_tonnes"];
      npv += year["cash"] / std::pow(1.1, year["year"]);
    }
    CHECK(npv == doctest::Approx(run["schedule"]["npv"].get<double>()));
    CHECK(idle == doctest::Approx(run["schedule"]["idle_tonnes"].get<double>()));
    return idle;
  };
  CHECK(idle_with("--strip-ahead") < idle_with("") / 2);
}

}  // namespace pitcut::test
