#pragma once

// Words for the rules that hold between settings. Each rule throws `InputError` when it is broken.

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string>

#include "support/reject.hpp"

namespace pitcut::study {

struct Setting {
  Message name;
  bool given = false;
};

inline Setting setting(const Message& name, const std::string& text) {
  return {name, !text.empty()};
}

template <class T>
Setting setting(const Message& name, const std::optional<T>& value) {
  return {name, value.has_value()};
}

inline const Setting* first_given(std::initializer_list<Setting> settings,
                                  const Setting* after = nullptr) {
  const Setting* found = std::find_if(after == nullptr ? settings.begin() : after + 1,
                                      settings.end(), [](const Setting& one) { return one.given; });
  return found == settings.end() ? nullptr : found;
}

inline void at_most_one(std::initializer_list<Setting> rivals) {
  const Setting* first = first_given(rivals);
  const Setting* second = first == nullptr ? nullptr : first_given(rivals, first);
  if (second != nullptr) reject("give {} or {}, not both", first->name, second->name);
}

inline void need(std::initializer_list<Setting> users, const Setting& needed) {
  const Setting* user = first_given(users);
  if (user != nullptr && !needed.given) reject("{} needs {}", user->name, needed.name);
}

inline void together(const Setting& a, const Setting& b) {
  need({a}, b);
  need({b}, a);
}

}  // namespace pitcut::study
