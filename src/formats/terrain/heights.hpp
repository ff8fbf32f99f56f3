#pragma once

#include <filesystem>
#include <pitcut/context.hpp>
#include <span>

#include "formats/table/missing_marks.hpp"

namespace pitcut::formats {

/// Turns the heights that `marks` lists into NaN.
void blank_listed_heights(std::span<double> heights, MissingMarks& marks);

/// Turns heights that are markers, such as a -9999 with nothing near it, into NaN, as the missing
/// ones already are. Warns of them, and of a spike. Throws `InputError` if no height is left.
void screen_heights(std::span<double> heights, const std::filesystem::path& file,
                    const Context& context);

}  // namespace pitcut::formats
