#pragma once

#include <pitcut/error.hpp>
#include <utility>

#include "support/compose.hpp"

namespace pitcut {

/// Throws `InputError` with the message that `compose` makes.
template <class... Args>
[[noreturn]] void reject(Wording<Args...> wording, Args&&... args) {
  throw InputError(compose(wording, std::forward<Args>(args)...));
}

}  // namespace pitcut
