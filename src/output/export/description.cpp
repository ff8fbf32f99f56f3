#include <pitcut/version.hpp>

#include "output/export/problem_writers.hpp"

namespace pitcut::output {
namespace {

constexpr std::string_view export_signature = "Written by pitcut";

}  // namespace

std::string signed_title(std::string_view what) {
  return fmt::format("{} {}, export format 1: {}.", export_signature, version(), what);
}

Programme programme_of(const pits::ListedMine& mine) {
  const auto [i, j, k] = mine.mine().blocks.grid().counts();
  return {{signed_title("the pit at factor " + mine.factor().text()),
           fmt::format("Cell (i, j, k) of the {} x {} x {} grid has number i + {} * (j + {} * k).",
                       i, j, k, i, j)},
          mine.cell_count(),
          [&](Cell cell) { return mine.value(cell); },
          [&](Cell cell) { return mine.limit(cell); },
          [&](const auto& visit) { mine.visit_strong(visit); },
          [&](const auto& visit) { mine.visit_weak(visit); }};
}

// The signature follows the format's comment mark and a space.
bool is_an_export(std::string_view start) { return start.find(export_signature) == 2; }

}  // namespace pitcut::output
