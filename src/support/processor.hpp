// Hints to the processor and questions about it, which standard C++ has no words for. A compiler
// that offers none of these gives the same results, more slowly.
#pragma once

namespace pitcut {

inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

#if defined(__GNUC__) && defined(__x86_64__)
inline bool has_avx2() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"); }
inline bool has_ssse3() { return __builtin_cpu_supports("ssse3"); }
#else
inline bool has_avx2() { return false; }
inline bool has_ssse3() { return false; }
#endif

}  // namespace pitcut
