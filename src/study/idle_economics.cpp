#include "study/idle_economics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "study/rock_terms.hpp"
#include "support/compose.hpp"
#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

using Rocks = std::span<const RockType>;

/// Whether what each rock type changes of the process passes the test.
template <class Test>
bool all_treat(Rocks rocks, const Process& process, const Test& test) {
  return std::ranges::all_of(
      rocks, [&](const RockType& rock) { return test(own_treatment(rock, process)); });
}

bool none_yields(Rocks rocks, const Process& process, const std::string& metal) {
  return all_treat(rocks, process, [&](const Treatment& own) {
    const Treatment& used = gives_recovery(own, metal) ? own : process.treatment;
    return !used.recovery_rules.contains(metal) &&
           (!used.recovery.contains(metal) || used.recovery.at(metal) == 0);
  });
}

void warn_overridden(const Message& setting, const Context& context) {
  log_warning(context, setting + " has no effect: every rock type in the model has its own");
}

bool has_cut_offs(const Treatment& treatment) { return !treatment.cut_offs.empty(); }

void warn_of_idle_process(const ValueSettings& settings, const Process& process, Rocks rocks,
                          const Context& context) {
  const std::string at = fmt::format("destination \"{}\"", process.name);
  if (all_treat(rocks, process,
                [](const Treatment& own) { return is_given(own.cost, own.cost_column); })) {
    const bool is_option = is_given(settings.processing_cost, settings.processing_cost_column);
    warn_overridden(is_option ? Message("--processing-cost") : Message("the cost of " + at),
                    context);
  }
  if (has_cut_offs(process.treatment) && all_treat(rocks, process, has_cut_offs)) {
    warn_overridden("the cut-off of " + at, context);
  }
  for (const MetalPrice& metal : settings.metals) {
    const auto gives = [&](const Treatment& one) { return gives_recovery(one, metal.name); };
    if (!gives(process.treatment) || !all_treat(rocks, process, gives)) continue;
    warn_overridden(fmt::format("the recovery of \"{}\" at {}", metal.name, at), context);
  }
}

void warn_of_idle_sales(const ValueSettings& settings, Rocks rocks, const Context& context) {
  for (const MetalPrice& metal : settings.metals) {
    const auto yields_none = [&](const Process& one) {
      return none_yields(rocks, one, metal.name);
    };
    if (metal.price == 0 && !metal.price_column.is_set()) continue;
    if (!std::ranges::all_of(settings.processes, yields_none)) continue;
    log_warning(context, compose("the price of \"{}\" has no effect: no destination recovers it",
                                 metal.name));
  }
  if ((settings.royalty != 0 || settings.royalty_column.is_set()) &&
      std::ranges::all_of(settings.metals, [](const MetalPrice& metal) {
        return is_given(metal.royalty, metal.royalty_column);
      })) {
    log_warning(context, "economics.royalty has no effect: every metal has its own");
  }
}

}  // namespace

void warn_of_idle_economics(const ValueSettings& settings, Rocks rocks, bool has_fill,
                            const Context& context) {
  if (rocks.empty()) return;
  if ((!has_fill || settings.fill_cost) && std::ranges::all_of(rocks, [](const RockType& rock) {
        return is_given(rock.mining_cost, rock.mining_cost_column);
      })) {
    warn_overridden("--mining-cost", context);
  }
  if ((settings.rehabilitation_column.is_set() || (settings.rehabilitation != 0 && !has_fill)) &&
      std::ranges::all_of(rocks, [](const RockType& rock) {
        return is_given(rock.rehabilitation, rock.rehabilitation_column);
      })) {
    warn_overridden("economics.rehabilitation", context);
  }
  if (!settings.cut_offs.empty() &&
      std::ranges::all_of(settings.processes, [&](const Process& process) {
        return has_cut_offs(process.treatment) || all_treat(rocks, process, has_cut_offs);
      })) {
    log_warning(context, "economics.cut-off has no effect: every destination has its own");
  }
  for (const Process& process : settings.processes) {
    warn_of_idle_process(settings, process, rocks, context);
  }
  warn_of_idle_sales(settings, rocks, context);
}

}  // namespace pitcut::study
