#pragma once

#include <sanitizer/tsan_interface.h>

// Declares `name`, to which the linker routes one of TBB's calls, and `real_name`, which is that
// call. `symbol` is the mangled name within tbb::detail::r1. CMakeLists.txt reads it from each use.
#define PITCUT_WRAP(result, name, parameters, symbol)                       \
  result real_##name parameters __asm__("__real__ZN3tbb6detail2r1" symbol); \
  result name parameters __asm__("__wrap__ZN3tbb6detail2r1" symbol)

namespace pitcut::test::tbb_order {

class AcquireOnExit {
 public:
  explicit AcquireOnExit(void* address) : address_(address) {}
  AcquireOnExit(const AcquireOnExit&) = delete;
  AcquireOnExit& operator=(const AcquireOnExit&) = delete;
  ~AcquireOnExit() { __tsan_acquire(address_); }

 private:
  void* address_;
};

}  // namespace pitcut::test::tbb_order
