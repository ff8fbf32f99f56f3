#pragma once

#include <pitcut/arcs.hpp>

namespace pitcut::model {

using pitcut::SlopeSummary;
using pitcut::summarise_slopes;

}  // namespace pitcut::model
