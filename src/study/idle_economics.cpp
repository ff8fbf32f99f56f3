#include "study/idle_economics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "support/runtime.hpp"

namespace pitcut::study {
namespace {

/// Null if the rock type changes nothing of this process.
const Treatment* own_treatment(const RockType* rock, const Process& process) {
  if (rock == nullptr) return nullptr;
  const auto found = rock->treatments.find(process.name);
  return found == rock->treatments.end() ? nullptr : &found->second;
}

double recovery_for(const RockType* rock, const Process& process, const std::string& metal) {
  const Treatment* own = own_treatment(rock, process);
  const auto& recovery =
      own != nullptr && own->recovery.contains(metal) ? own->recovery : process.treatment.recovery;
  return recovery.contains(metal) ? recovery.at(metal) : 0;
}

}  // namespace

void warn_of_idle_economics(const ValueSettings& settings, std::span<const RockType* const> rocks,
                            bool has_fill, const Context& context) {
  if (rocks.empty()) return;
  const auto every_rock = [&](const auto& test) {
    return std::all_of(rocks.begin(), rocks.end(), test);
  };
  const auto overridden = [&](const std::string& setting) {
    log_warning(context, setting + " has no effect: every rock type in the model has its own");
  };
  if (!has_fill &&
      every_rock([](const RockType* rock) { return rock != nullptr && rock->mining_cost; })) {
    overridden("--mining-cost");
  }
  for (const Process& process : settings.processes) {
    if (every_rock([&](const RockType* rock) {
          const Treatment* own = own_treatment(rock, process);
          return own != nullptr && own->cost;
        })) {
      overridden(settings.processing_cost
                     ? "--processing-cost"
                     : fmt::format("the cost of destination \"{}\"", process.name));
    }
    for (const auto& recovery : process.treatment.recovery) {
      if (every_rock([&](const RockType* rock) {
            const Treatment* own = own_treatment(rock, process);
            return own != nullptr && own->recovery.contains(recovery.first);
          })) {
        overridden(fmt::format("the recovery of \"{}\" at destination \"{}\"", recovery.first,
                               process.name));
      }
    }
  }
  for (const MetalPrice& metal : settings.metals) {
    const auto recovers_none = [&](const Process& process) {
      return every_rock(
          [&](const RockType* rock) { return recovery_for(rock, process, metal.name) == 0; });
    };
    if (metal.price == 0 ||
        !std::all_of(settings.processes.begin(), settings.processes.end(), recovers_none))
      continue;
    log_warning(
        context,
        fmt::format("the price of \"{}\" has no effect: no destination recovers it", metal.name));
  }
}

}  // namespace pitcut::study
