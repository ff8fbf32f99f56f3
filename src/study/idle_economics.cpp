#include "study/idle_economics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "study/rock_terms.hpp"
#include "support/compose.hpp"
#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

/// Asks questions of the rock types that the model has.
class RocksInUse {
 public:
  explicit RocksInUse(std::span<const RockType* const> rocks) : rocks_(rocks) {}

  template <class Test>
  [[nodiscard]] bool all_listed_and(const Test& test) const {
    return std::ranges::all_of(
        rocks_, [&](const RockType* rock) { return rock != nullptr && test(*rock); });
  }

  /// Whether each has its own treatment at the process, and all of those pass the test.
  template <class Test>
  [[nodiscard]] bool all_treat(const Process& process, const Test& test) const {
    return all_listed_and([&](const RockType& rock) {
      const Treatment* own = own_treatment(&rock, process);
      return own != nullptr && test(*own);
    });
  }

  [[nodiscard]] bool none_yields(const Process& process, const std::string& metal) const {
    return std::ranges::all_of(rocks_, [&](const RockType* rock) {
      const Treatment* own = own_treatment(rock, process);
      const Treatment& used =
          own != nullptr && gives_recovery(*own, metal) ? *own : process.treatment;
      return !used.recovery_rules.contains(metal) &&
             (!used.recovery.contains(metal) || used.recovery.at(metal) == 0);
    });
  }

 private:
  std::span<const RockType* const> rocks_;
};

void warn_overridden(const Message& setting, const Context& context) {
  log_warning(context, setting + " has no effect: every rock type in the model has its own");
}

bool has_cut_offs(const Treatment& treatment) { return !treatment.cut_offs.empty(); }

void warn_of_idle_process(const ValueSettings& settings, const Process& process,
                          const RocksInUse& rocks, const Context& context) {
  const std::string at = fmt::format("destination \"{}\"", process.name);
  if (rocks.all_treat(process,
                      [](const Treatment& own) { return is_given(own.cost, own.cost_column); })) {
    const bool is_option = is_given(settings.processing_cost, settings.processing_cost_column);
    warn_overridden(is_option ? Message("--processing-cost") : Message("the cost of " + at),
                    context);
  }
  if (has_cut_offs(process.treatment) && rocks.all_treat(process, has_cut_offs)) {
    warn_overridden("the cut-off of " + at, context);
  }
  for (const MetalPrice& metal : settings.metals) {
    const auto gives = [&](const Treatment& one) { return gives_recovery(one, metal.name); };
    if (!gives(process.treatment) || !rocks.all_treat(process, gives)) continue;
    warn_overridden(fmt::format("the recovery of \"{}\" at {}", metal.name, at), context);
  }
}

void warn_of_idle_sales(const ValueSettings& settings, const RocksInUse& rocks,
                        const Context& context) {
  for (const MetalPrice& metal : settings.metals) {
    const auto yields_none = [&](const Process& one) { return rocks.none_yields(one, metal.name); };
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

void warn_of_idle_economics(const ValueSettings& settings, std::span<const RockType* const> rocks,
                            bool has_fill, const Context& context) {
  if (rocks.empty()) return;
  const RocksInUse in_use(rocks);
  if ((!has_fill || settings.fill_cost) && in_use.all_listed_and([](const RockType& rock) {
        return is_given(rock.mining_cost, rock.mining_cost_column);
      })) {
    warn_overridden("--mining-cost", context);
  }
  if ((settings.rehabilitation_column.is_set() || (settings.rehabilitation != 0 && !has_fill)) &&
      in_use.all_listed_and([](const RockType& rock) {
        return is_given(rock.rehabilitation, rock.rehabilitation_column);
      })) {
    warn_overridden("economics.rehabilitation", context);
  }
  if (!settings.cut_offs.empty() &&
      std::ranges::all_of(settings.processes, [&](const Process& process) {
        return has_cut_offs(process.treatment) || in_use.all_treat(process, has_cut_offs);
      })) {
    log_warning(context, "economics.cut-off has no effect: every destination has its own");
  }
  for (const Process& process : settings.processes) {
    warn_of_idle_process(settings, process, in_use, context);
  }
  warn_of_idle_sales(settings, in_use, context);
}

}  // namespace pitcut::study
