// Random sub-blocked studies, judged by a plain sum over their rows.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <pitcut/reserves.hpp>

#include "harness/dice.hpp"
#include "model/padding.hpp"
#include "paper_mine.hpp"
#include "study/padded_study.hpp"

namespace pitcut::test {
namespace {

struct SubBlock {
  Cell cell;
  double tonnes, cu, mining_cost, leach_recovery;
  bool is_oxide, is_inferred;
};

/// What some rows yield at one destination.
struct Yield {
  double revenue = 0, cost = 0, ore = 0, feed = 0, recovered = 0;
  /// 0 is the dump, 1 the mill and 2 the leach pad.
  int destination = 0;
};

class RandomStudy {
 public:
  static constexpr Cell cells = 4 * 3 * 3;

  explicit RandomStudy(unsigned seed) : dice_(seed) {
    std::vector<std::string> lines;
    for (Cell cell = 0; cell < cells; ++cell) {
      const auto [i, j, k] = Grid({4, 3, 3}).index(cell);
      const int pieces = cell == 0 ? 2 : dice_.among({1, 2, 4});
      for (int piece = 0; piece < pieces; ++piece) {
        const SubBlock& row = rows_.emplace_back(SubBlock{
            cell, 1.0 * dice_.between(50, 900),
            dice_.one_in(2) ? 0 : dice_.between(1, 8000) / 10007.0, dice_.between(10, 30) / 10.0,
            dice_.among({0.0, 0.37, 0.61}), dice_.one_in(3), dice_.one_in(5)});
        lines.push_back(fmt::format(
            "{},{},{},{},10,10,{},{},{},{},{},{}\n", 10 * (i + (piece + 0.5) / pieces), 10 * j + 5,
            10 * k + 5, 10.0 / pieces, row.tonnes, row.cu, row.mining_cost, row.leach_recovery,
            row.is_oxide ? "oxide" : "fresh", row.is_inferred ? 3 : 1));
      }
    }
    for (std::size_t left = lines.size(); left > 0; --left) {
      std::swap(lines[dice_.roll(left)], lines[left - 1]);
      model_ += lines[left - 1];
    }
  }

  [[nodiscard]] LoadedStudy load(const std::string& edge = "open") const {
    return PaperMine{
        .model = model_,
        .economics = fmt::format(
            "parcels = {}\ndilution = {}\nore-loss = {}\nrehabilitation = {}\nroyalty = 0.03\n"
            "destinations.leach = {{ cost = 3, recovery.cu = 'rec' }}\n"
            "rock-column = 'rock'\nrocks.oxide = {{ mining-cost = 1, mill.recovery.cu = 0 }}\n"
            "class-column = 'class'\nwaste-classes = [3]",
            parcels_, dilution_, loss_, rehabilitation_),
        .mining_cost = "'mc'",
        .price = "price = 9000, selling-cost = 700, payable = 0.96",
        .mill = fmt::format("cost = 9, recovery.cu = [[0, 0.6], [1, 0.9]], cut-off = {}", cut_off_),
        .options = "origin = [0, 0, 0]\nedge = '" + edge + "'"}
        .load();
  }

  /// For each lot of the cell, what it yields at its best destination.
  [[nodiscard]] std::vector<Yield> yields(Cell cell, double factor) const {
    std::vector<std::vector<SubBlock>> lots;
    for (const SubBlock& row : rows_) {
      if (row.cell != cell) continue;
      if (parcels_ || lots.empty()) lots.emplace_back();
      lots.back().push_back(row);
    }
    std::vector<Yield> found;
    for (const std::vector<SubBlock>& lot : lots) {
      Yield& best = found.emplace_back(yield_at(lot, 0));
      for (const int process : {1, 2}) {
        const Yield other = yield_at(lot, process);
        const double gain = factor * (other.revenue - best.revenue) - (other.cost - best.cost);
        if (other.revenue > 0 && gain > 0) best = other;
      }
    }
    return found;
  }

  [[nodiscard]] double value(Cell cell, double factor) const {
    double sum = 0;
    for (const Yield& lot : yields(cell, factor)) sum += factor * lot.revenue - lot.cost;
    return sum;
  }

 private:
  [[nodiscard]] Yield yield_at(const std::vector<SubBlock>& lot, int destination) const {
    double tonnes = 0;
    double content = 0;
    for (const SubBlock& row : lot) {
      tonnes += row.tonnes;
      content += row.is_inferred ? 0 : row.tonnes * row.cu;
    }
    const double grade = content / tonnes;
    Yield sum{.destination = destination};
    for (const SubBlock& row : lot) {
      const double kept = destination == 0 ? 0 : row.tonnes * (1 - loss_);
      const double milled =
          row.is_oxide || grade < cut_off_ ? 0 : 0.6 + 0.3 * grade / (1 + dilution_);
      const double recovery =
          row.is_inferred ? 0 : std::array{0.0, milled, row.leach_recovery}[destination];
      sum.ore += recovery > 0 ? row.tonnes : 0;
      sum.feed += kept * (1 + dilution_);
      sum.recovered += kept * row.cu / 100 * recovery;
      sum.cost +=
          row.tonnes * (row.is_oxide ? 1 : row.mining_cost) + (row.tonnes - kept) * rehabilitation_;
    }
    sum.cost += sum.feed * (destination == 1 ? 9 : 3);
    sum.revenue = sum.recovered * 0.96 * (9000 - 700) * 0.97;
    return sum;
  }

  Dice dice_;
  bool parcels_ = !dice_.one_in(3);
  double dilution_ = dice_.among({0.0, 0.1});
  double loss_ = dice_.among({0.0, 0.05});
  double rehabilitation_ = dice_.among({0.0, 0.4, 5.0});
  double cut_off_ = dice_.among({0.0, 0.3});
  std::vector<SubBlock> rows_;
  std::string model_ = "x,y,z,dx,dy,dz,tonnes,cu,mc,rec,rock,class\n";
};

void check_pit(const RandomStudy& study, const NestedPits& nested, std::size_t pit) {
  double objective = 0;
  for (Cell cell = 0; cell < RandomStudy::cells; ++cell) {
    const PitNumber first = nested.pit_of_cell[cell];
    if (first != 0 && first <= pit + 1)
      objective += study.value(cell, nested.pits[pit].factor.value());
  }
  CHECK(nested.pits[pit].objective == doctest::Approx(objective).epsilon(1e-8));
}

void check_sums(const RandomStudy& study, const Quantities& sums) {
  std::array<Yield, 3> by_destination;
  double value = 0;
  for (Cell cell = 0; cell < RandomStudy::cells; ++cell) {
    value += study.value(cell, 1);
    for (const Yield& lot : study.yields(cell, 1)) {
      Yield& sum = by_destination.at(lot.destination);
      sum.revenue += lot.revenue;
      sum.ore += lot.ore;
      sum.feed += lot.feed;
      sum.recovered += lot.recovered;
    }
  }
  CHECK(sums.blocks == RandomStudy::cells);
  CHECK(sums.value == about(value));
  CHECK(sums.revenue == about(by_destination[1].revenue + by_destination[2].revenue));
  CHECK(sums.ore_tonnes == about(by_destination[1].ore + by_destination[2].ore));
  for (std::size_t process = 0; process < 2; ++process) {
    const Yield& expected = by_destination.at(process + 1);
    CHECK(sums.feeds.at(process).tonnes == about(expected.feed));
    CHECK(sums.feeds.at(process).recovered.at(0) == about(expected.recovered));
    CHECK(sums.feeds.at(process).processing_cost == about(expected.feed * (process == 0 ? 9 : 3)));
  }
}

TEST_CASE("values, pits, the valuer and the reserves equal a plain sum over rows") {
  const std::vector<Factor> factors{0, 0.15, 0.3, 0.6, 1, 2.5};
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const RandomStudy study(seed);
    const LoadedStudy loaded = study.load();
    const BlockModel& blocks = loaded.mine.blocks;
    for (Cell cell = 0; cell < RandomStudy::cells; ++cell) {
      double before = blocks.value(cell, 0);
      for (const Factor factor : factors) {
        const double value = blocks.value(cell, factor.value());
        CHECK(value == about(study.value(cell, factor.value())));
        CHECK(value >= before);
        before = value;
      }
    }
    const NestedPits nested = solve(loaded.mine, {.factors = factors, .certify = true});
    for (std::size_t pit = 0; pit < factors.size(); ++pit) check_pit(study, nested, pit);

    const Quantities whole = whole_model(loaded);
    check_sums(study, whole);
    CHECK(whole.tonnes() == about(blocks.total_tonnes()));

    std::vector<PitNumber> pushbacks(RandomStudy::cells, 1);
    std::fill_n(pushbacks.begin(), RandomStudy::cells / 2, 2);
    Quantities reserved;
    for (const Reserve& reserve : reserves(loaded, pushbacks)) reserved += reserve.sums;
    check_sums(study, reserved);
    CHECK(reserved.ore_blocks == whole.ore_blocks);
  }
}

TEST_CASE("a margin of waste leaves the model's own rock as it was, and is in the reserves") {
  for (unsigned seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const RandomStudy study(seed);
    LoadedStudy loaded = study.load("pad");
    const NestedPits nested = study::solve_and_pad(loaded, {.factors = {1, 9}}, {}, {}).nested;
    REQUIRE_FALSE(loaded.margin.empty());
    const auto padding = model::Padding::of_outer(loaded.mine.blocks.grid(), loaded.margin);
    const Valuer valuer = valuer_of(loaded);
    Quantities own = valuer.nothing();
    for (Cell cell = 0; cell < RandomStudy::cells; ++cell)
      valuer.add(padding.outer_cell(cell), own);
    check_sums(study, own);

    Quantities reserved;
    for (const Reserve& reserve : reserves(loaded, nested.pit_of_cell)) reserved += reserve.sums;
    CHECK(reserved.blocks == nested.pits.back().blocks);
    CHECK(reserved.tonnes() == about(*nested.pits.back().tonnes));
    CHECK(reserved.value == doctest::Approx(nested.pits.back().value).epsilon(1e-8));
  }
}

}  // namespace
}  // namespace pitcut::test
