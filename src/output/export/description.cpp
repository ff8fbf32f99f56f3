#include <pitcut/version.hpp>

#include "output/export/problem_writers.hpp"

namespace pitcut::output {
namespace {

constexpr std::string_view export_signature = "Written by pitcut";

}  // namespace

std::vector<std::string> description_of(const pits::ListedMine& mine, Sense sense) {
  const auto [i, j, k] = mine.mine().blocks.grid().counts();
  std::vector lines{
      fmt::format("{} {}, export format 1: the pit at factor {}.", export_signature, version(),
                  mine.factor().text()),
      fmt::format("Cell (i, j, k) of the {} x {} x {} grid has number i + {} * (j + {} * k).", i, j,
                  k, i, j)};
  if (sense == Sense::minimise) lines.emplace_back("The minimum is minus the pit's objective.");
  return lines;
}

// The signature follows the format's comment mark and a space.
bool is_an_export(std::string_view start) { return start.find(export_signature) == 2; }

}  // namespace pitcut::output
