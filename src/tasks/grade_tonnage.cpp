#include <algorithm>
#include <cmath>
#include <pitcut/reserves.hpp>

#include "economics/rock.hpp"
#include "model/checks.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

struct ParcelGrades {
  double tonnes = 0;
  std::vector<double> grade_tonnes;
};

/// Visits each parcel that has tonnes, in the cells whose number is not 0.
template <class Visit>
void for_each_parcel(const LoadedStudy& loaded, std::span<const PitNumber> pit_of_cell,
                     const Context& context, const Visit& visit) {
  const Valuer valuer = valuer_of(loaded);
  const economics::Rock& rock = valuer.rock();
  ParcelGrades sums{0, std::vector<double>(rock.grades.size())};
  const auto add = [&](const economics::RockPart& part) {
    sums.tonnes += part.tonnes;
    for (std::size_t metal = 0; metal < rock.grades.size(); ++metal) {
      sums.grade_tonnes[metal] += part.tonnes * rock.ore_grade(part, metal);
    }
  };
  for (Cell cell = 0; cell < pit_of_cell.size(); ++cell) {
    if (cell % (1 << 16) == 0) throw_if_stopped(context);
    if (pit_of_cell[cell] == 0 || loaded.mine.blocks.is_air(cell)) continue;
    for (Parcel parcel{cell}; parcel.number < valuer.parcel_count(cell); ++parcel.number) {
      sums.tonnes = 0;
      std::ranges::fill(sums.grade_tonnes, 0);
      rock.for_each_part(parcel, add);
      if (sums.tonnes > 0) visit(sums);
    }
  }
}

/// How one metal's grades are spread, over the rock that has any.
struct GradeSpread {
  double highest = 0;
  double grade_tonnes = 0;
  double squares = 0;

  void add(double tonnes, double grade) {
    highest = std::max(highest, grade);
    grade_tonnes += tonnes * grade;
    squares += tonnes * grade * grade;
  }
};

/// Even steps of 1, 2 or 5 times a power of ten. They end at twice the grade of the average unit of
/// metal, so that a few rich blocks do not crowd the rest into the first step.
std::vector<double> round_cut_offs(const GradeSpread& spread) {
  constexpr int most_steps = 20;
  if (!(spread.squares > 0)) return {0};
  const double top = std::min(spread.highest, 2 * spread.squares / spread.grade_tonnes);
  const double power = std::floor(std::log10(top / most_steps));
  // Dividing by a whole power of ten gives the double that is nearest to each decimal.
  const auto cut_off = [&](int units) {
    return power < 0 ? units / std::pow(10.0, -power) : units * std::pow(10.0, power);
  };
  int step = 10;
  for (const int finer : {5, 2, 1}) {
    if (cut_off(finer * most_steps) >= top) step = finer;
  }
  std::vector<double> cut_offs;
  for (int n = 0; n <= most_steps && cut_off(n * step) <= top * (1 + 1e-12); ++n) {
    cut_offs.push_back(cut_off(n * step));
  }
  return cut_offs;
}

void add_rock(GradeTonnagePoint& point, double tonnes, const std::vector<double>& grade_tonnes) {
  point.tonnes += tonnes;
  for (std::size_t metal = 0; metal < grade_tonnes.size(); ++metal) {
    point.grade_tonnes[metal] += grade_tonnes[metal];
  }
}

}  // namespace

std::vector<GradeTonnagePoint> grade_tonnage(const LoadedStudy& loaded,
                                             std::span<const PitNumber> pushback_of_cell,
                                             const Context& context) {
  const BlockModel& blocks = loaded.mine.blocks;
  model::require_length(pushback_of_cell.size(), blocks.grid().cell_count(), "pushback numbers");
  const std::size_t metals = loaded.metals.size();
  if (metals == 0 || blocks.tonnes().empty()) return {};

  std::vector<GradeSpread> spreads(metals);
  for_each_parcel(loaded, pushback_of_cell, context, [&](const ParcelGrades& parcel) {
    for (std::size_t metal = 0; metal < metals; ++metal) {
      spreads[metal].add(parcel.tonnes, parcel.grade_tonnes[metal] / parcel.tonnes);
    }
  });
  std::vector<std::vector<GradeTonnagePoint>> curves(metals);
  for (std::size_t metal = 0; metal < metals; ++metal) {
    for (const double cut_off : round_cut_offs(spreads[metal])) {
      curves[metal].push_back({metal, cut_off, 0, std::vector<double>(metals)});
    }
  }

  // Each parcel goes to the highest cut-off that it reaches, and is then passed down to the others.
  for_each_parcel(loaded, pushback_of_cell, context, [&](const ParcelGrades& parcel) {
    for (std::size_t metal = 0; metal < metals; ++metal) {
      const double grade = parcel.grade_tonnes[metal] / parcel.tonnes * (1 + 1e-12);
      const auto above = std::ranges::upper_bound(curves[metal].begin() + 1, curves[metal].end(),
                                                  grade, {}, &GradeTonnagePoint::cut_off);
      add_rock(above[-1], parcel.tonnes, parcel.grade_tonnes);
    }
  });
  std::vector<GradeTonnagePoint> points;
  for (std::vector<GradeTonnagePoint>& curve : curves) {
    for (std::size_t at = curve.size() - 1; at > 0; --at) {
      add_rock(curve[at - 1], curve[at].tonnes, curve[at].grade_tonnes);
    }
    points.insert(points.end(), curve.begin(), curve.end());
  }
  return points;
}

}  // namespace pitcut
