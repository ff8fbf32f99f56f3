#pragma once

#include <pitcut/block_values.hpp>
#include <pitcut/context.hpp>
#include <span>
#include <string>

#include "economics/rock.hpp"

namespace pitcut::economics {

/// Works out the money of every parcel at every destination. `names` are the destinations, and the
/// first `dumps` of them earn nothing. The rock must have terms, or columns of values.
[[nodiscard]] BlockValues money_table(const Rock& rock, std::span<const std::string> names,
                                      std::size_t dumps, const Context& context);

}  // namespace pitcut::economics
