#pragma once

// How a study's settings bear on each other. Errors are `InputError`s that name the options.

#include <pitcut/study.hpp>

#include "import/model_source.hpp"

namespace pitcut::study {

/// Refuses settings that contradict each other, lack a partner, or would have no effect.
void require_consistent(const Study& study);

/// The study's settings for reading, with the defaults that depend on its other settings.
[[nodiscard]] importer::ModelSettings read_settings_of(const Study& study);

/// Refuses settings that need positions or a block size, for a model that has none.
void require_geometry(const Study& study, const ModelSource& source, bool for_slopes);

}  // namespace pitcut::study
