#include "study/labels.hpp"

#include <algorithm>
#include <set>

#include "formats/limits.hpp"
#include "formats/text/comparable.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/spelling.hpp"

namespace pitcut::study {
namespace {

constexpr std::size_t most_named = 10;

std::optional<double> number_of_label(std::string_view text, char mark) {
  // Codes such as 2D1 and 1E5 are not numbers.
  if (text.find_first_of("dDeE") != std::string_view::npos &&
      text.find(mark) == std::string_view::npos) {
    return std::nullopt;
  }
  return formats::read_number(text, {mark});
}

/// Where 1.10 and 01 may be codes of their own, 2.0 is only ever a program's way of writing 2.
std::string_view without_zero_decimals(std::string_view text) {
  const std::size_t mark = text.find_first_of(".,");
  const bool only_zeros = mark != std::string_view::npos &&
                          text.find_first_not_of('0', mark + 1) == std::string_view::npos;
  return only_zeros ? text.substr(0, mark) : text;
}

std::string without_digits(std::string text) {
  std::erase_if(text, [](char letter) { return letter >= '0' && letter <= '9'; });
  return text;
}

/// Whether one is a misspelling or an abbreviation of the other. "zone1" and "zone2" are neither.
bool look_alike(const std::string& name, const std::string& label) {
  if (without_digits(name) == without_digits(label)) return false;
  const bool is_abbreviation = std::min(name.size(), label.size()) > 1 &&
                               (name.starts_with(label) || label.starts_with(name));
  return is_abbreviation || !did_you_mean(name, {&label, 1}).empty();
}

}  // namespace

std::string quoted_labels(std::span<const std::string> labels) {
  std::string list;
  for (const std::string& label : labels.first(std::min(labels.size(), most_named))) {
    list += (list.empty() ? "" : ", ") + formats::in_quotes(label);
  }
  return labels.size() > most_named
             ? fmt::format("{} and {} more", list, labels.size() - most_named)
             : list;
}

std::vector<std::optional<std::size_t>> match_labels(const ModelSource::Column& column,
                                                     std::span<const std::string> names,
                                                     const Message& table, const Parts& parts,
                                                     const Context& context) {
  if (names.size() > formats::limit::labels) {
    reject("{} lists {} names, and the limit is {}", table, names.size(), formats::limit::labels);
  }
  std::vector<std::string> name_keys;
  std::map<std::string, std::size_t> by_key;
  std::multimap<double, std::size_t> by_number;
  for (std::size_t at = 0; at < names.size(); ++at) {
    const std::string& key = name_keys.emplace_back(formats::comparable(names[at]));
    if (!by_key.emplace(key, at).second)
      reject("{} lists {} twice", table, formats::in_quotes(names[at]));
    if (const std::optional<double> number = number_of_label(key, '.'))
      by_number.emplace(*number, at);
  }
  std::vector<std::string> keys;
  keys.reserve(column.labels.size());
  for (const std::string& label : column.labels) keys.push_back(formats::comparable(label));
  const formats::Layout& layout = parts.source().layout;
  const bool has_decimal_commas = layout.notation.mark == ',' || layout.separator.symbol() != ',';
  // A study writes 1.5 for a file's 1,5.
  for (std::string& key : keys) {
    if (!has_decimal_commas || by_key.contains(key) || !number_of_label(key, ',')) continue;
    std::replace(key.begin(), key.end(), ',', '.');
  }
  const std::set<std::string> all_keys(keys.begin(), keys.end());

  std::vector<std::optional<std::size_t>> matches(keys.size());
  std::vector<std::optional<std::size_t>> taken_by(names.size());
  for (std::size_t label = 0; label < keys.size(); ++label) {
    if (const auto same = by_key.find(keys[label]); same != by_key.end()) {
      matches[label] = same->second;
      continue;
    }
    const std::optional<double> number = number_of_label(keys[label], '.');
    if (!number) continue;
    const auto [first, last] = by_number.equal_range(*number);
    for (auto equal = first; equal != last; ++equal) {
      const std::size_t name = equal->second;
      const std::string_view short_form = without_zero_decimals(keys[label]);
      const bool is_respelling = short_form == without_zero_decimals(name_keys[name]);
      if (!is_respelling && all_keys.contains(name_keys[name])) continue;
      const std::optional<std::size_t> rival = taken_by[name];
      if (matches[label] || (rival && without_zero_decimals(keys[*rival]) != short_form)) {
        reject(
            "{} lists {}, which could stand for {} or for another spelling of that number; "
            "list each as the model spells it",
            table, formats::in_quotes(names[name]), formats::in_quotes(column.labels[label]));
      }
      matches[label] = name;
      taken_by[name] = label;
    }
  }

  const std::vector<bool> in_rock = parts.labels_in_rock(column);
  std::vector<bool> is_matched(names.size());
  for (std::size_t label = 0; label < keys.size(); ++label) {
    if (matches[label] && in_rock[label]) is_matched[*matches[label]] = true;
  }
  std::size_t unmatched = 0;
  for (std::size_t name = 0; name < names.size(); ++name) {
    if (is_matched[name] || ++unmatched > most_named) continue;
    const Message finding =
        compose("{} lists {}, which no block has", table, formats::in_quotes(names[name]));
    for (std::size_t label = 0; label < keys.size(); ++label) {
      if (matches[label] || !in_rock[label] || !look_alike(name_keys[name], keys[label])) continue;
      reject("{}; did you mean {}? If not, leave it out", finding,
             formats::in_quotes(column.labels[label]));
    }
    log_warning(context, finding + (all_keys.contains(name_keys[name]) ? ", only air" : ""));
  }
  if (unmatched > most_named) {
    log_warning(context,
                compose("{} lists {} more that no block has", table, unmatched - most_named));
  }
  return matches;
}

}  // namespace pitcut::study
