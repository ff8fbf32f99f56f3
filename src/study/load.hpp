#pragma once

#include <memory>
#include <pitcut/study.hpp>
#include <span>

namespace pitcut {

/// The first half of `load`, for many scenarios of one model: reads it once, with every column that
/// any of them uses. `model` and `read` are taken from the first.
[[nodiscard]] std::shared_ptr<const ModelSource> read_model(std::span<const Study> scenarios,
                                                            const Context& context = {});

/// The second half: builds the mine of one of those scenarios. Calls may run at once.
[[nodiscard]] LoadedStudy load(const Study& scenario, std::shared_ptr<const ModelSource> source,
                               const Context& context = {});

}  // namespace pitcut

namespace pitcut::study {

/// As `load`, but a study that does not say what blocks are worth gets values of 0, and the
/// slopes may rest on a block size that is only a stand-in.
[[nodiscard]] LoadedStudy load_for_inspection(const Study& study,
                                              std::shared_ptr<const ModelSource> source,
                                              const Context& context);

}  // namespace pitcut::study
