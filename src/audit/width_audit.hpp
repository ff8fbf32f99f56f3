#pragma once

#include <pitcut/width_audit.hpp>

namespace pitcut::audit {

using pitcut::audit_strip;
using pitcut::audit_width;
using pitcut::audit_widths;

}  // namespace pitcut::audit
