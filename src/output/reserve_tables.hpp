#pragma once

#include "output/tables.hpp"

namespace pitcut::results {
using namespace output;
inline Table reserves_table(const LoadedStudy& loaded, const Plan& plan, const Context& context) {
  return output::reserves_table(loaded, reserves(loaded, plan.pushback_of_cell, context));
}
inline Table grade_tonnage_table(const LoadedStudy& loaded, const Plan& plan,
                                 const Context& context) {
  return output::grade_tonnage_table(loaded, grade_tonnage(loaded, plan.pushback_of_cell, context));
}
}  // namespace pitcut::results
