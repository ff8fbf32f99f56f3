#pragma once

#include <pitcut/sensitivity.hpp>
#include <string>

namespace pitcut::output {

/// A bar for each case with its pit solved again, and a mark on it for the base pit kept.
[[nodiscard]] std::string tornado_svg(const Sensitivity& found);

}  // namespace pitcut::output
