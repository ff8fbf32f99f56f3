#pragma once

#include <cstddef>
#include <vector>

#include "support/os/os.hpp"

namespace pitcut {

/// An empty vector with room for `count` items. Filling a large one would spend most of its time on
/// page faults, so it takes huge pages where the system has them.
template <class T>
[[nodiscard]] std::vector<T> vector_with_room(std::size_t count) {
  std::vector<T> items;
  items.reserve(count);
  if (count * sizeof(T) >= os::huge_page) os::prefer_huge_pages(items.data(), count * sizeof(T));
  return items;
}

}  // namespace pitcut
