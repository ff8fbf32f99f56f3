#pragma once

#include <filesystem>
#include <pitcut/context.hpp>
#include <span>

namespace pitcut::formats {

/// Turns heights that are markers, such as a -9999 with nothing near it, into NaN, as the missing
/// ones already are. Warns of them, and of a spike. Throws `InputError` if no height is left.
void screen_heights(std::span<double> heights, const std::filesystem::path& file,
                    const Context& context);

}  // namespace pitcut::formats
