#pragma once

// Reading a text file in parallel, with the results and the first error in the file's order.

#include <cstddef>
#include <functional>
#include <pitcut/context.hpp>
#include <string_view>

#include "formats/text/text_file.hpp"

namespace pitcut::formats {

struct Chunk {
  /// Whole lines.
  std::string_view text;
  /// Its place in the file, from 0.
  std::size_t number = 0;
  /// Below `chunk_slots()`. No two chunks in flight share one, so it can index their workspaces.
  std::size_t slot = 0;
  /// The lines that are finished. `parse` counts them, and so numbers a `BadLine` that it throws.
  std::size_t lines = 0;
  /// Known only to `collect`.
  std::size_t first_line = 0;
};

/// Depends on the arena that it is called in.
[[nodiscard]] std::size_t chunk_slots();

/// Runs `parse` on chunks in parallel, and `collect` on each in order. A `BadLine` from `parse`
/// becomes an `InputError` that names the file and the line.
void for_each_chunk(TextFile& file, const Context& context, std::string_view stage,
                    const std::function<void(Chunk&)>& parse,
                    const std::function<void(const Chunk&)>& collect);

/// For small files: hands `visit` each line in order. It too may throw `BadLine`.
void for_each_line(TextFile& file, const Context& context,
                   const std::function<void(std::string_view line)>& visit);

}  // namespace pitcut::formats
