#pragma once

#include <pitcut/study.hpp>

#include "import/pit_column.hpp"
#include "study/padded_study.hpp"

namespace pitcut::tasks {

/// Calls `read`, which matches a file's rows to `loaded`. If the file mines blocks beyond the
/// model's sides, it pads `loaded` and reads again.
template <class Read>
auto read_padding(LoadedStudy& loaded, const Read& read) {
  for (;;) {
    try {
      return read();
    } catch (const importer::BeyondTheSides& error) {
      if (!study::pad_to(loaded, loaded.margin + error.needed)) throw;
    }
  }
}

}  // namespace pitcut::tasks
