#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "import/model_source.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/spelling.hpp"

namespace pitcut::study {

/// For each label of `column`, its entry in a study's table, or null. Warns of an entry that no row
/// has, which is likely misspelt.
template <class Entry>
std::vector<const Entry*> entries_by_label(const ModelSource::Column& column,
                                           const std::map<std::string, Entry>& entries,
                                           std::string_view table, const Context& context) {
  std::vector<const Entry*> found(column.labels.size());
  for (const auto& [name, entry] : entries) {
    const auto label =
        std::find(column.labels.begin(), column.labels.end(), formats::label_key(name));
    if (label == column.labels.end()) {
      log_warning(context,
                  fmt::format("{} lists {}, which no block has{}", table, formats::in_quotes(name),
                              did_you_mean(name, column.labels)));
      continue;
    }
    const Entry*& slot = found[label - column.labels.begin()];
    if (slot != nullptr) reject("{} lists {} twice", table, formats::in_quotes(name));
    slot = &entry;
  }
  return found;
}

}  // namespace pitcut::study
