#pragma once

#include <limits>
#include <pitcut/schedule_problem.hpp>

#include "harness/dice.hpp"

namespace pitcut::test {

/// A section of a mine, with some of every kind of rule that a schedule can have.
inline ScheduleProblem random_schedule_problem(unsigned seed, int width, int benches) {
  constexpr double none = std::numeric_limits<double>::infinity();
  Dice dice(seed);
  ScheduleProblem problem{.blocks = static_cast<std::size_t>(width) * benches,
                          .periods = static_cast<std::size_t>(dice.between(1, 5)),
                          .destinations = static_cast<std::size_t>(dice.between(1, 3)),
                          .discount_rate = dice.among({0.0, 0.1, 0.1, 0.3}),
                          .delay = dice.among({0.0, 1.0})};
  const double money = dice.among({1.0, 0.37, 1e4});
  const bool has_weak_arcs = dice.one_in(2);
  const auto block_at = [&](int i, int k) { return static_cast<Cell>(i + width * k); };
  for (int k = 0; k + 1 < benches; ++k) {
    for (int i = 0; i < width; ++i) {
      for (int above = std::max(i - 2, 0); above <= std::min(i + 2, width - 1); ++above) {
        if (std::abs(above - i) < 2) {
          problem.precedence.push_back({block_at(i, k), block_at(above, k + 1)});
        } else if (has_weak_arcs) {
          problem.weak_arcs.push_back(
              {block_at(i, k), block_at(above, k + 1), money * dice.roll(5)});
        }
      }
    }
  }
  if (dice.one_in(4)) {
    problem.precedence.insert(problem.precedence.end(), {{0, 1}, {1, 0}});
  }

  Resource rock;
  Resource feed;
  Resource blend;
  for (std::size_t block = 0; block < problem.blocks; ++block) {
    const double tonnes = dice.between(2, 4);
    const double grade = dice.one_in(2) ? 0 : dice.between(1, 9);
    const double impurity = dice.between(-4, 3);
    for (std::size_t destination = 0; destination < problem.destinations; ++destination) {
      const bool is_plant = destination > 0 || (problem.destinations == 1 && grade > 2);
      const double worth = is_plant ? grade / (destination == 2 ? 2 : 1) - 2 : 0;
      const bool is_forbidden = destination > 0 && dice.one_in(8);
      problem.values.push_back(is_forbidden ? -5e19 : money * tonnes * (2 * worth - 1));
      rock.use.push_back(tonnes);
      feed.use.push_back(is_plant && destination < 2 ? tonnes : 0);
      blend.use.push_back(is_plant ? tonnes * impurity : 0);
    }
  }
  const int fair_share = static_cast<int>(3 * problem.blocks / problem.periods);
  const bool has_lower_limits = dice.one_in(3);
  for (std::size_t period = 0; period < problem.periods; ++period) {
    rock.upper.push_back(dice.one_in(12) ? dice.among({0.0, none})
                                         : dice.between(fair_share / 2, fair_share));
    feed.upper.push_back(dice.between(3, 3 + fair_share / 3));
    if (has_lower_limits) feed.lower.push_back(dice.between(0, feed.upper.back() / 2));
  }
  (dice.one_in(2) ? blend.upper : blend.lower).assign(problem.periods, 0);
  problem.resources = {rock, feed};
  if (dice.one_in(3)) problem.resources.push_back(blend);
  if (dice.one_in(4)) {
    problem.limits.resize(problem.blocks);
    problem.limits[block_at(dice.roll(width), benches - 2)] = Limit::must_mine;
    problem.limits[block_at(dice.roll(width), 0)] = Limit::must_leave;
  }
  return problem;
}

}  // namespace pitcut::test
