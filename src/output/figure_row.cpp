#include "output/figure_row.hpp"

#include <fmt/format.h>

namespace pitcut::output {

void FigureRow::add_tonnes(std::string name, Figure tonnes) {
  add(std::move(name), loaded_.mine.blocks.tonnes().empty() ? Figure() : tonnes, in_tonnes);
}

void FigureRow::add_placed(std::string name, Figure place, int decimals) {
  add(std::move(name), loaded_.has_positions ? place : Figure(), {.decimals = decimals});
}

void FigureRow::add_rock(const std::string& prefix, const Quantities& sums, Figure tonnes,
                         double value) {
  add(prefix + "blocks", sums.blocks);
  add_tonnes(prefix + "tonnes", tonnes);
  add(prefix + "value", value);
  add(prefix + "ore_blocks", sums.ore_blocks);
  add_tonnes(prefix + "ore_tonnes", sums.ore_tonnes);
  add_tonnes(prefix + "waste_tonnes", sums.waste_tonnes);
  add(prefix + "strip_ratio", sums.strip_ratio(), {.decimals = 2});
  const bool weighed = !loaded_.mine.blocks.tonnes().empty();
  for (std::size_t index = 0; index < loaded_.metals.size(); ++index) {
    const Metal& metal = loaded_.metals[index];
    add(prefix + "grade_" + metal.name, sums.grade(index), {metal.grade_unit, 3});
    add(prefix + "metal_" + metal.name,
        weighed ? sums.grade_tonnes.at(index) * metal.metal_per_tonne_and_grade : Figure(),
        {metal.metal_unit});
  }
}

void FigureRow::add_feed(const std::string& prefix, const Feed& feed, const std::string& suffix) {
  add_tonnes(prefix + "feed_tonnes" + suffix, feed.tonnes);
  for (std::size_t index = 0; index < loaded_.metals.size(); ++index) {
    const Metal& metal = loaded_.metals[index];
    add(fmt::format("{}feed_grade_{}{}", prefix, metal.name, suffix),
        feed.tonnes > 0 ? feed.grade_tonnes.at(index) / feed.tonnes : Figure(),
        {metal.grade_unit, 3});
    add(fmt::format("{}recovered_{}{}", prefix, metal.name, suffix),
        index < feed.recovered.size() ? feed.recovered[index] : Figure(), {metal.metal_unit});
  }
}

void FigureRow::add_feed(const std::string& prefix, const Quantities& sums) {
  Feed all;
  for (const Feed& feed : sums.feeds) all += feed;
  add_feed(prefix, all);
}

void FigureRow::add_width(const std::string& prefix, const WidthFigures& width, Figure held_to) {
  add(prefix + "narrowest_floor", width.narrowest_floor, {.decimals = 1});
  add(prefix + "narrow_blocks", held_to ? Figure(width.narrow_blocks) : Figure());
  add(prefix + "narrow_tonnes", held_to ? width.narrow_tonnes : Figure(), in_tonnes);
}

}  // namespace pitcut::output
