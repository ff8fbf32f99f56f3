#pragma once

// The boundary between C and C++: arguments are checked on the way in, and exceptions become a
// status on the way out. Every check throws `InputError`, calling the argument `name`.

#include <fmt/format.h>

#include <cstddef>
#include <optional>
#include <pitcut/error.hpp>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "bindings/c/handles.hpp"

namespace pitcut::c {

template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> message, Args&&... args) {
  throw InputError(fmt::format(message, std::forward<Args>(args)...));
}

/// Records the exception being handled in `context`, and returns its status.
pitcut_status report_failure(pitcut_context* context) noexcept;

/// What `context` lends to a solve that starts now. Throws `Stopped` if a stop is waiting.
Context lend(pitcut_context* context);

template <class Work>
pitcut_status guarded(pitcut_context* context, Work&& work) noexcept {
  if (context != nullptr) context->message.front() = '\0';
  try {
    std::forward<Work>(work)();
    return PITCUT_OK;
  } catch (...) {
    return report_failure(context);
  }
}

/// Runs `work` on no more threads than `context` allows.
template <class Work>
auto on_threads_of(const pitcut_context* context, const Work& work) {
  const Context lent = context != nullptr ? context->lent : Context{};
  if constexpr (std::is_void_v<decltype(work())>) {
    run_on_threads(lent, work);
  } else {
    std::optional<decltype(work())> result;
    run_on_threads(lent, [&] { result.emplace(work()); });
    return std::move(*result);
  }
}

template <class T>
T& required(T* pointer, std::string_view name) {
  if (pointer == nullptr) refuse("'{}' is NULL", name);
  return *pointer;
}

/// Sets `*handle` to a new handle that holds what `make` returns, or to null on failure.
template <class Handle, class Make>
pitcut_status create(pitcut_context* context, Handle** handle, Make&& make) {
  return guarded(context, [&] {
    required(handle, "the place for the new handle") = nullptr;
    *handle = new Handle{std::forward<Make>(make)()};
  });
}

/// A null array is accepted only when it is empty.
template <class T>
std::span<T> array(T* elements, std::size_t count, std::string_view name) {
  constexpr std::size_t beyond_any_memory = std::size_t{1} << 40;
  if (count >= beyond_any_memory) refuse("'{}' cannot have {} elements", name, count);
  if (count > 0) required(elements, name);
  return {elements, count};
}

/// The count is checked before any element is read.
template <class T>
std::span<T> array(T* elements, std::size_t count, std::size_t expected, std::string_view name) {
  if (count != expected) refuse("'{}' has {} elements, and needs {}", name, count, expected);
  return array(elements, count, name);
}

/// The constants of pitcut.h number each enumeration from 0, in its order in C++.
template <class Enum>
Enum choice(int number, Enum last, std::string_view name) {
  if (number < 0 || number > static_cast<int>(last)) {
    refuse("'{}' is {}; it must be from 0 to {}", name, number, static_cast<int>(last));
  }
  return static_cast<Enum>(number);
}

/// Arcs between `count` pairs of nodes below `nodes`; `make(n, from, to)` gives the nth.
template <class Make>
auto arcs(const std::uint32_t* from, const std::uint32_t* to, std::size_t count, std::size_t nodes,
          Make make) {
  const auto tails = array(from, count, "from");
  const auto heads = array(to, count, "to");
  std::vector<decltype(make(0, 0, 0))> made;
  made.reserve(count);
  for (std::size_t n = 0; n < count; ++n) {
    if (tails[n] >= nodes || heads[n] >= nodes) {
      refuse("arc {} runs from {} to {}, and both must be below {}", n, tails[n], heads[n], nodes);
    }
    made.push_back(make(n, tails[n], heads[n]));
  }
  return made;
}

inline std::vector<StrongArc> strong_arcs(const std::uint32_t* from, const std::uint32_t* to,
                                          std::size_t count, std::size_t blocks) {
  return arcs(from, to, count, blocks, [](std::size_t, Cell tail, Cell head) {
    return StrongArc{tail, head};
  });
}

inline std::vector<WeakArc> weak_arcs(const std::uint32_t* from, const std::uint32_t* to,
                                      const double* costs, std::size_t count, std::size_t blocks) {
  const auto cost = array(costs, count, "costs");
  return arcs(from, to, count, blocks, [&](std::size_t n, Cell tail, Cell head) {
    return WeakArc{tail, head, cost[n]};
  });
}

inline std::vector<Limit> limits(const std::uint8_t* codes, std::size_t count, std::size_t blocks) {
  std::vector<Limit> checked;
  checked.reserve(blocks);
  for (const int code : array(codes, count, blocks, "limits")) {
    checked.push_back(choice(code, Limit::must_leave, "limit"));
  }
  return checked;
}

}  // namespace pitcut::c
