#pragma once

#include <fmt/format.h>

#include <pitcut/error.hpp>
#include <utility>

namespace pitcut {

/// Throws `InputError` with a formatted message.
template <class... Args>
[[noreturn]] void reject(fmt::format_string<Args...> message, Args&&... args) {
  throw InputError(fmt::format(message, std::forward<Args>(args)...));
}

}  // namespace pitcut
