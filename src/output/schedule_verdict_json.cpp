#include <array>
#include <pitcut/verify.hpp>

#include "output/json_parts.hpp"

namespace pitcut {

std::string schedule_verdict_json(const ScheduleVerdict& verdict) {
  using output::Json;
  constexpr std::array kinds{"fractions", "periods",    "destination", "precedence",
                             "must_mine", "must_leave", "upper_limit", "lower_limit"};
  Json json{{"format", 1}, {"passed", verdict.passes()}};
  if (verdict.basis) json["basis"] = output::basis_json(*verdict.basis);
  Json& schedule = json["schedule"] = {{"npv", verdict.npv},
                                       {"penalty", verdict.audit.penalty},
                                       {"breaches", verdict.audit.breach_count},
                                       {"examples", Json::array()},
                                       {"resources", verdict.resources}};
  for (const ScheduleBreach& breach : verdict.audit.breaches) {
    schedule["examples"].push_back(
        {{"kind", kinds.at(static_cast<std::size_t>(breach.kind))}, {"message", breach.message}});
  }
  for (int number = verdict.first_period_number;
       const PeriodFigures& period : verdict.audit.periods) {
    schedule["periods"].push_back({{"period", number++},
                                   {"blocks", period.blocks},
                                   {"value", period.value},
                                   {"discounted_value", period.discounted_value},
                                   {"use", period.use}});
  }
  return output::json_text(json);
}

}  // namespace pitcut
