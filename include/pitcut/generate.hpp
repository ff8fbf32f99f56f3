#pragma once

// Synthetic copper deposits, for trials and benchmarks.
//
// A deposit is a function of position that fills the grid's box, so a finer grid over a box of the
// same shape samples the same ground and the same ore. The result depends on the kind, the seed and
// the grid alone.

#include <pitcut/api.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <pitcut/block_model.hpp>
#include <pitcut/context.hpp>
#include <pitcut/error.hpp>
#include <pitcut/grid.hpp>
#include <string_view>

namespace pitcut {

enum class DepositKind {
  typical,     ///< a main body and satellites, under hills
  deep,        ///< a rich pipe under barren cover
  flat,        ///< many shallow lenses in a wide, thin model
  mostly_air,  ///< a mountain
  mostly_ore,  ///< a low-grade body that fills the model
};

/// The name that the command line uses, such as "mostly-air".
[[nodiscard]] PITCUT_API std::string_view name(DepositKind kind);

struct Deposit {
  DepositKind kind = DepositKind::typical;
  std::uint64_t seed = 1;
};

/// About `cells` blocks, in the proportions that suit the kind. Throws `InputError`.
[[nodiscard]] PITCUT_API Grid deposit_grid(DepositKind kind, std::size_t cells,
                                           Vec3 block_size = {10, 10, 10});

/// The model that `write_deposit` writes, with its `value` and `tonnes`. Throws `TooLarge`.
[[nodiscard]] PITCUT_API BlockModel generate(const Deposit& deposit, const Grid& grid,
                                             const Context& context = {});

enum class DepositFormat {
  csv,     ///< x,y,z,tonnes,cu,value; air weighs nothing
  values,  ///< one value a line
};

/// Hands the text of every cell to `write`, piece by piece and in order, from any thread. A value
/// is tonnes × max(60 × cu − 12 − 2.5, −2.5), rounded to a whole number.
PITCUT_API void write_deposit(const Deposit& deposit, const Grid& grid, DepositFormat format,
                              const std::function<void(std::string_view)>& write,
                              const Context& context = {});

}  // namespace pitcut
