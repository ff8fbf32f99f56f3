// A window's `NarrowScope` depends on the plain pits, so each public function settles it first: it
// finds those pits, and turns the scope into multipliers.
#pragma once

#include <pitcut/context.hpp>
#include <pitcut/mine.hpp>
#include <pitcut/nested_pits.hpp>

namespace pitcut::pits {

// Both check the mine, and throw `InputError`.

/// Finds the plain pits at the factors and the tie rule of `options`.
[[nodiscard]] Mine with_scope_settled(const Mine& mine, const SolveOptions& options,
                                      const Context& context);

/// Finds them at the factors and the tie rule that the scope holds.
[[nodiscard]] Mine with_scope_settled(const Mine& mine, const Context& context = {});

/// The factors and the tie rule that the scope holds.
[[nodiscard]] SolveOptions options_of_scope(const Mine& mine);

}  // namespace pitcut::pits
