#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "study/parts.hpp"

namespace pitcut::study {

/// The first few labels, in quotes, for a message.
[[nodiscard]] std::string quoted_labels(std::span<const std::string> labels);

/// For each label of `column`, its place among the `names` in a study's `table`, if it has one. A
/// label matches the name that is `comparable` to it, or else one that is the same number, unless
/// that name is a label of its own. A name that no rock has draws a warning, or an `InputError` if
/// it looks like a misspelling of a label that is not listed.
[[nodiscard]] std::vector<std::optional<std::size_t>> match_labels(
    const ModelSource::Column& column, std::span<const std::string> names, const Message& table,
    const Parts& parts, const Context& context);

/// The same, as the entry of each label, or null.
template <class Entry>
std::vector<const Entry*> entries_by_label(const ModelSource::Column& column,
                                           const std::map<std::string, Entry>& entries,
                                           const Message& table, const Parts& parts,
                                           const Context& context) {
  std::vector<std::string> names;
  std::vector<const Entry*> by_name;
  for (const auto& [name, entry] : entries) {
    names.push_back(name);
    by_name.push_back(&entry);
  }
  std::vector<const Entry*> by_label;
  for (const std::optional<std::size_t> name : match_labels(column, names, table, parts, context)) {
    by_label.push_back(name ? by_name[*name] : nullptr);
  }
  return by_label;
}

}  // namespace pitcut::study
