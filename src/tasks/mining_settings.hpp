#pragma once

#include <pitcut/study.hpp>
#include <span>
#include <string_view>

namespace pitcut::tasks {

/// For a model that is a whole problem by itself, of the kind that `kind` names. Throws
/// `InputError` on any setting that describes a mine, but for the options in `also_taken`. Ignoring
/// one would pass off the answer as taking it into account.
void refuse_mining_settings(const Study& study, std::string_view kind,
                            std::span<const std::string_view> also_taken = {});

}  // namespace pitcut::tasks
