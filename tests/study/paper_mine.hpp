#pragma once

// Mines that are small enough to work out on paper.

#include <pitcut/valuer.hpp>
#include <string>

#include "harness/loading.hpp"

namespace pitcut::test {

/// Mining costs 2 a tonne and milling 10. A tonne of 1% copper holds 100 worth of it.
struct PaperMine {
  std::string model = "x,y,z,tonnes,cu\n5,5,5,1000,1\n";
  /// Lines under [economics].
  std::string economics{};
  std::string mining_cost = "2";
  std::string price = "price = 10000";
  std::string mill = "cost = 10, recovery = { cu = 1 }";
  /// Lines above [economics].
  std::string options{};

  [[nodiscard]] Study study(const Workspace& space) const {
    return space.study_with(
        model, "block-size = 10\n" + options + "\n[economics]\nmining-cost = " + mining_cost +
                   "\nmetals.cu = { grade-unit = '%', price-unit = 't', " + price +
                   " }\ndestinations.mill = { " + mill + " }\n" + economics);
  }

  [[nodiscard]] LoadedStudy load() const {
    Workspace space;
    return space.load(study(space));
  }

  [[nodiscard]] std::string log() const {
    Workspace space;
    space.load(study(space));
    return space.log();
  }

  [[nodiscard]] double value(double factor = 1, Cell cell = 0) const {
    return load().mine.blocks.value(cell, factor);
  }

  [[nodiscard]] std::string refusal() const {
    return test::refusal([&] { return load(); });
  }
};

/// What mining every block would yield.
inline Quantities whole_model(const LoadedStudy& loaded) {
  const Valuer valuer(loaded.mine.blocks, loaded.metals);
  Quantities sums = valuer.nothing();
  for (Cell cell = 0; cell < loaded.mine.blocks.grid().cell_count(); ++cell) {
    if (!loaded.mine.blocks.is_air(cell)) valuer.add(cell, sums);
  }
  return sums;
}

inline doctest::Approx about(double number) { return doctest::Approx(number).epsilon(1e-10); }

}  // namespace pitcut::test
