#pragma once

// `start` is a file's first whole lines. The readers throw `InputError`.

#include <filesystem>
#include <optional>
#include <pitcut/context.hpp>
#include <string_view>

#include "formats/drawing/drawing.hpp"
#include "formats/text/text_file.hpp"

namespace pitcut::formats {

[[nodiscard]] bool is_dxf(const std::filesystem::path& file, std::string_view start);
/// Model space, with its blocks in place and its curves as short lines. Text is passed over.
[[nodiscard]] Drawing read_dxf(TextFile& file, const Context& context);

[[nodiscard]] bool is_surpac_strings(const std::filesystem::path& file, std::string_view start);
/// Each segment is a line.
[[nodiscard]] Drawing read_surpac_strings(TextFile& file, const Context& context);

/// The layers that `layers` lists, or nothing if the file is of neither kind.
[[nodiscard]] inline std::optional<Drawing> read_drawing(TextFile& file, std::string_view layers,
                                                         const Context& context) {
  if (file.sheet() != nullptr) return std::nullopt;
  const bool dxf = is_dxf(file.path(), file.head());
  if (!dxf && !is_surpac_strings(file.path(), file.head())) return std::nullopt;
  Drawing drawing = dxf ? read_dxf(file, context) : read_surpac_strings(file, context);
  drawing.keep_layers(layers);
  return drawing;
}

}  // namespace pitcut::formats
