#pragma once

// `start` is a file's first whole lines. The readers throw `InputError`.

#include <pitcut/context.hpp>
#include <string_view>

#include "formats/text/text_file.hpp"
#include "geometry/terrain.hpp"

namespace pitcut::formats {

[[nodiscard]] bool is_esri_grid(std::string_view start);
[[nodiscard]] geometry::HeightGrid read_esri_grid(TextFile& file, const Context& context);

[[nodiscard]] bool is_surfer_grid(std::string_view start);
[[nodiscard]] geometry::HeightGrid read_surfer_grid(TextFile& file, const Context& context);

}  // namespace pitcut::formats
