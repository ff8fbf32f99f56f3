#pragma once

#include <fmt/format.h>

#include <pitcut/error.hpp>
#include <pitcut/grid.hpp>
#include <string>
#include <utility>

namespace pitcut::audit {

/// Throws the `Error` of a proof that does not hold.
template <class... Args>
[[noreturn]] void refute(fmt::format_string<Args...> reason, Args&&... args) {
  throw Error("the certificate failed: " + fmt::format(reason, std::forward<Args>(args)...));
}

[[nodiscard]] inline std::string cell_name(const Grid& grid, Cell cell) {
  const Index3 at = grid.index(cell);
  return fmt::format("cell ({}, {}, {})", at.i, at.j, at.k);
}

}  // namespace pitcut::audit
