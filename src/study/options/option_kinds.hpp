#pragma once

// Gives an option its `set` and `get`, for each kind of setting. `field` takes a study, constant or
// not, and returns a reference to the setting.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <optional>
#include <pitcut/options.hpp>
#include <type_traits>
#include <utility>

#include "study/typed_amounts.hpp"
#include "support/reject.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace pitcut::study {

/// `parse` makes the setting of the text and the option's name; `show` makes a `SettingValue` of
/// it.
template <class Field, class Parse, class Show>
Option custom_option(Option option, Field field, Parse parse, Show show) {
  option.set = [field, parse, name = option.name](Study& study, std::string_view text) {
    field(study) = parse(text, Message::setting(name));
  };
  option.get = [field, show](const Study& study) -> SettingValue { return show(field(study)); };
  return option;
}

inline std::string some_text(std::string_view given, const Message& name) {
  if (given.empty()) reject("{} cannot be empty", name);
  return std::string(given);
}

inline SettingValue show_text(const std::string& text) {
  return text.empty() ? SettingValue() : text;
}

template <class Field>
Option text_option(Option option, Field field) {
  return custom_option(std::move(option), field, some_text, show_text);
}

template <class Field>
Option path_option(Option option, Field field) {
  option.path = field;
  return custom_option(
      std::move(option), field,
      [](std::string_view given, const Message& name) { return utf8_path(some_text(given, name)); },
      [](const std::filesystem::path& path) { return show_text(path.string()); });
}

enum class Range { any, not_negative, positive };

/// Such as `parse_number` and `parse_tonnes`.
using NumberParser = std::function<double(std::string_view text, const Message& what)>;

inline double number_in(Range range, std::string_view text, const Message& name,
                        const NumberParser& parse = parse_number) {
  const double number = parse(text, name);
  if (range == Range::positive && number <= 0) reject("{} must be positive, not {}", name, text);
  if (range == Range::not_negative && number < 0) {
    reject("{} cannot be negative, and {} is", name, text);
  }
  return number;
}

template <class Field>
Option number_option(Option option, Range range, Field field,
                     const NumberParser& parse = parse_number) {
  return custom_option(
      std::move(option), field,
      [=](std::string_view given, const Message& name) {
        return number_in(range, given, name, parse);
      },
      [](std::optional<double> value) { return value ? SettingValue(*value) : SettingValue(); });
}

/// Also takes "20Mt" and "20,000,000".
template <class Field>
Option tonnes_option(Option option, Range range, Field field) {
  return number_option(std::move(option), range, field, parse_tonnes);
}

/// Also takes "450M" and "450,000,000".
template <class Field>
Option money_option(Option option, Range range, Field field) {
  return number_option(std::move(option), range, field, parse_money);
}

template <class Field>
Option count_option(Option option, std::int64_t most, Field field) {
  return custom_option(
      std::move(option), field,
      [=](std::string_view given, const Message& name) {
        return static_cast<int>(parse_integer(given, name, 1, most));
      },
      [](std::optional<int> value) {
        return value.value_or(0) == 0 ? SettingValue() : SettingValue(std::int64_t{*value});
      });
}

/// Comma-separated words: exactly `length` of them, unless that is 0.
template <class Field>
Option words_option(Option option, std::size_t length, Field field) {
  return custom_option(
      std::move(option), field,
      [=](std::string_view given, const Message& name) {
        const std::vector<std::string_view> pieces = split(given, ',');
        if (length != 0 && pieces.size() != length) {
          reject("{} takes {} names with commas between them, not \"{}\"", name, length, given);
        }
        return std::vector<std::string>(pieces.begin(), pieces.end());
      },
      [](const std::vector<std::string>& value) {
        return value.empty() ? SettingValue() : fmt::format("{}", fmt::join(value, ","));
      });
}

/// One of the words that the option's `value_name` lists between bars, which stand for `values`.
template <class Value, class Field>
Option choice_option(Option option, std::initializer_list<Value> values, Field field) {
  const std::vector<Value> meanings(values);
  const std::string_view choices = option.value_name;
  return custom_option(
      std::move(option), field,
      [=](std::string_view given, const Message& name) -> Value {
        const std::vector<std::string_view> names = split(choices, '|');
        const auto found = std::find(names.begin(), names.end(), lower_case(given));
        if (found == names.end()) {
          reject("{} must be one of {}, not \"{}\"", name, fmt::join(names, ", "), given);
        }
        return meanings[found - names.begin()];
      },
      [=](std::optional<Value> value) {
        const auto found = std::find(meanings.begin(), meanings.end(), value);
        if (found == meanings.end()) return SettingValue();
        return SettingValue(std::string(split(choices, '|')[found - meanings.begin()]));
      });
}

template <class Field>
Option toggle_option(Option option, Field field) {
  return custom_option(
      std::move(option), field,
      [](std::string_view given, const Message& name) {
        if (given != "true" && given != "false") {
          reject("{} must be true or false, not \"{}\"", name, given);
        }
        return given == "true";
      },
      [](std::optional<bool> value) { return value ? SettingValue(*value) : SettingValue(); });
}

}  // namespace pitcut::study
