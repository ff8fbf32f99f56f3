#pragma once

#include <functional>

namespace pitcut {

/// Runs `work` with this thread's printf writing a decimal point, whatever locale the host program
/// has chosen.
void in_c_locale(const std::function<void()>& work);

}  // namespace pitcut
