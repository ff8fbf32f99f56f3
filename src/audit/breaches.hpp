#pragma once

#include <pitcut/breaches.hpp>

namespace pitcut::audit {

using pitcut::limit_breaches;
using pitcut::nesting_breaches;
using pitcut::slope_breaches;

}  // namespace pitcut::audit
