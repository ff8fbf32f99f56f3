#pragma once

// Whole numbers as bytes, the least significant first.

#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>

#include "support/reject.hpp"

namespace pitcut::sweep::wire {

template <std::unsigned_integral T>
void put(std::string& bytes, T number) {
  for (std::size_t n = 0; n < sizeof(T); ++n) bytes.push_back(static_cast<char>(number >> (8 * n)));
}

/// Takes the number off the front of `bytes`.
template <std::unsigned_integral T>
T take(std::string_view& bytes) {
  if (bytes.size() < sizeof(T)) reject("a scenario's record ends too soon");
  T number = 0;
  for (std::size_t n = 0; n < sizeof(T); ++n) {
    number |= static_cast<T>(static_cast<unsigned char>(bytes[n])) << (8 * n);
  }
  bytes.remove_prefix(sizeof(T));
  return number;
}

}  // namespace pitcut::sweep::wire
