#include "support/zeroed_array.hpp"

#include <cstring>
#include <new>

#include "support/os/os.hpp"

namespace pitcut {
namespace {

constexpr std::align_val_t cache_line{64};

// Below this size, clearing a whole huge page costs more than the small faults that it saves.
constexpr std::size_t least_mapped = os::huge_page / 4;

std::size_t whole_huge_pages(std::size_t bytes) {
  return (bytes + os::huge_page - 1) / os::huge_page * os::huge_page;
}

}  // namespace

void ZeroedDeleter::operator()(void* memory) const {
  if (bytes < least_mapped) {
    ::operator delete(memory, cache_line);
  } else {
    os::unmap(memory, whole_huge_pages(bytes));
  }
}

std::unique_ptr<void, ZeroedDeleter> allocate_zeroed(std::size_t bytes) {
  if (bytes < least_mapped)
    return {std::memset(::operator new(bytes, cache_line), 0, bytes), {bytes}};
  return {os::map_zeroed(whole_huge_pages(bytes)), {bytes}};
}

}  // namespace pitcut
