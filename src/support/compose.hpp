#pragma once

#include <fmt/format.h>

#include <array>
#include <optional>
#include <pitcut/message.hpp>
#include <span>
#include <string_view>
#include <type_traits>

namespace pitcut {
namespace composing {

/// An argument that goes in as a `Message`, and not through fmt.
template <class Arg>
concept Spliced = std::is_same_v<std::decay_t<Arg>, Message> ||
                  std::is_same_v<std::decay_t<Arg>, Location> || std::is_same_v < std::decay_t<Arg>,
const char* > ;

/// The type that fmt is shown for an argument.
template <class Arg>
using Shown = std::conditional_t<Spliced<Arg>, const std::string_view&, Arg>;

inline constexpr std::string_view stand_in;

template <class Arg>
const auto& shown(const Arg& arg) {
  if constexpr (Spliced<const Arg>) {
    return stand_in;
  } else {
    return arg;
  }
}

template <class Arg>
std::optional<Message> spliced(const Arg& arg) {
  if constexpr (Spliced<const Arg>) {
    return Message(arg);
  } else {
    return std::nullopt;
  }
}

[[nodiscard]] Message fill_in(fmt::string_view wording, fmt::format_args args,
                              std::span<const std::optional<Message>> messages);

}  // namespace composing

/// A format string in which each --flag and `keyword` names a setting.
template <class... Args>
using Wording = fmt::format_string<composing::Shown<Args>...>;

/// Like `fmt::format`, but the settings are found before the arguments go in, so that a user's text
/// is never taken for one. An argument that is a `Message`, a `Location` or a string literal brings
/// its own settings and location.
template <class... Args>
[[nodiscard]] Message compose(Wording<Args...> wording, Args&&... args) {
  const std::array<std::optional<Message>, sizeof...(Args)> messages{composing::spliced(args)...};
  return composing::fill_in(wording, fmt::make_format_args(composing::shown(args)...), messages);
}

}  // namespace pitcut
