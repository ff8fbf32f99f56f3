#include <algorithm>
#include <pitcut/options.hpp>
#include <pitcut/text.hpp>
#include <string>
#include <vector>

#include "bindings/c/boundary.hpp"

struct pitcut_study {
  /// What the file says.
  pitcut::Study base;
  /// Laid over it all at once, as the command's flags are.
  std::vector<pitcut::Override> overrides{};
};

namespace pitcut::c {
namespace {

Study with_overrides(Study study, std::span<const Override> overrides) {
  lay_over(study, overrides);
  return study;
}

}  // namespace
}  // namespace pitcut::c

namespace c = pitcut::c;

pitcut_status pitcut_study_create(pitcut_context* context, const char* model,
                                  const char* study_file, pitcut_study** study) {
  return c::create(context, study, [&] {
    pitcut::Study base =
        study_file != nullptr ? pitcut::read_study(pitcut::utf8_path(study_file)) : pitcut::Study{};
    if (model != nullptr) base.model = pitcut::utf8_path(model);
    if (base.model.empty()) c::refuse("name a model, or a study file that has one");
    return base;
  });
}

void pitcut_study_free(pitcut_study* study) { delete study; }

pitcut_status pitcut_study_set(pitcut_context* context, pitcut_study* study, const char* option,
                               const char* value) {
  return c::guarded(context, [&] {
    std::vector<pitcut::Override> overrides = c::required(study, "study").overrides;
    std::string dashed = &c::required(option, "option");
    std::ranges::replace(dashed, '_', '-');
    const std::string_view name = pitcut::option_named(dashed).name;
    std::erase_if(overrides, [&](const pitcut::Override& earlier) { return earlier.name == name; });
    overrides.push_back({name, &c::required(value, "value")});
    c::with_overrides(study->base, overrides);  // refuses a bad value now
    study->overrides = std::move(overrides);
  });
}

const char* pitcut_option_name(size_t index) {
  const auto options = pitcut::option_table();
  // The view is of a string literal, so it ends in a zero.
  return index < options.size() ? options[index].name.data() : nullptr;
}

pitcut_status pitcut_study_solve(pitcut_context* context, const pitcut_study* study,
                                 pitcut_results** results) {
  return c::create(context, results, [&] {
    const pitcut_study& given = c::required(study, "study");
    pitcut::Study settings = c::with_overrides(given.base, given.overrides);
    settings.wants_tables = true;
    return pitcut_results{settings, pitcut::run_study(settings, c::lend(context))};
  });
}
