#include "pushback_summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <numeric>

#include "number_table.hpp"

namespace pitcut::cli {
namespace {

std::string pushback_table(const Results& results, bool weighed) {
  const Plan& plan = *results.plan;
  const bool is_audited = results.widths && results.widths->strip_width;
  NumberTable table;
  for (std::size_t index = 0; index < plan.pushbacks.size(); ++index) {
    const Quantities& added = plan.pushbacks[index].added;
    table.add("pushback", index + 1);
    table.add(plan.without_width ? "shaped from pit" : "to pit", plan.pushbacks[index].pit);
    table.add("blocks", added.blocks);
    table.add("tonnes", weighed ? added.tonnes() : NumberTable::Number());
    table.add("ore tonnes", weighed ? added.ore_tonnes : NumberTable::Number());
    table.add("strip ratio", added.strip_ratio(), 3);
    table.add("value", added.value);
    if (is_audited) table.add("narrow blocks", results.widths->strips[index].narrow_blocks);
  }
  if (!is_audited) return section("Pushbacks", table);
  return section(fmt::format("Pushbacks; a narrow block lacks a width of {} in its own strip",
                             *results.widths->strip_width),
                 table);
}

std::string outline_line(std::string_view title, const PlanOutline& plan, bool weighed) {
  std::vector<std::string> parts;
  for (const double tonnes : plan.tonnes) parts.push_back(with_thousands(tonnes));
  const double total = std::accumulate(plan.tonnes.begin(), plan.tonnes.end(), 0.0);
  return fmt::format("  {:<10} {}{} {} ({})\n", title,
                     plan.npv ? fmt::format("NPV {}; ", with_thousands(*plan.npv)) : "",
                     with_thousands(total), weighed ? "tonnes" : "blocks", fmt::join(parts, " + "));
}

std::string cost_of_width(const PlanOutline& with, const PlanOutline& without, double width,
                          bool weighed) {
  std::string text = fmt::format("\nThe pushback width of {}", width);
  if (with.npv && without.npv && *without.npv != 0) {
    const double change = 100 * (*with.npv - *without.npv) / std::abs(*without.npv);
    text += fmt::format(" changes the NPV by {:+.2f}%", change);
  }
  return text + '\n' + outline_line("with it", with, weighed) +
         outline_line("without it", without, weighed);
}

}  // namespace

std::string pushback_summary(const Study& study, const LoadedStudy& loaded,
                             const Results& results) {
  const AnalysisOptions& options = study.analysis;
  if (!options.pushback_count && options.pushbacks.empty() && !options.pushback_width &&
      !options.best_final_pit) {
    return "";
  }
  const Plan& plan = *results.plan;
  const bool weighed = !loaded.mine.blocks.tonnes().empty();
  std::string text = pushback_table(results, weighed);
  if (options.best_final_pit && plan.outline.npv) {
    text +=
        fmt::format("The final pit with the highest NPV is pit {}.\n", plan.pushbacks.back().pit);
  }
  if (options.pushback_width && plan.without_width) {
    text += cost_of_width(plan.outline, *plan.without_width, *options.pushback_width, weighed);
  }
  return text;
}

}  // namespace pitcut::cli
