// Highway compiles this file once for each instruction set, and one is picked at run time.

#include <bit>
#include <cstring>

#include "closure/engines/pseudoflow/scan_pattern.hpp"
#include "support/processor.hpp"

// A run is 16 bytes, so wider vectors have nothing to add.
// Later versions of Highway add wider targets below the bit of AVX2.
#define HWY_DISABLED_TARGETS ((HWY_AVX2 - 1) | HWY_SSE4)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "closure/engines/pseudoflow/scan_kernel.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pitcut::closure::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
ScanKernel vector_kernel() { return choose_scan_kernel(false); }
#else
std::uint64_t match_runs(const std::uint8_t* centre, std::span<const ScanRun> runs,
                         TagRange range) {
  namespace hn = hwy::HWY_NAMESPACE;
  static_assert(std::endian::native == std::endian::little, "mask bytes are read as one number");
  const hn::FixedTag<std::uint8_t, ScanRun::width> bytes;
  const auto first = hn::Set(bytes, range.first);
  const auto extra = hn::Set(bytes, range.extra);
  std::uint64_t word = 0;
  for (const ScanRun& run : runs) {
    const auto above_first = hn::Sub(hn::LoadU(bytes, centre + run.first), first);
    std::uint8_t mask[8];
    hn::StoreMaskBits(bytes, hn::Eq(hn::Min(above_first, extra), above_first), mask);
    std::uint16_t lanes = 0;
    std::memcpy(&lanes, mask, sizeof lanes);
    word |= static_cast<std::uint64_t>(lanes & run.lanes) << run.shift;
  }
  return word;
}

ScanKernel vector_kernel() { return {match_runs, hwy::TargetName(HWY_TARGET)}; }
#endif

}  // namespace pitcut::closure::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pitcut::closure {
namespace {

std::uint64_t match_runs_scalar(const std::uint8_t* centre, std::span<const ScanRun> runs,
                                TagRange range) {
  std::uint64_t word = 0;
  for (const ScanRun run : runs) {
    for (unsigned lanes = run.lanes; lanes != 0; lanes &= lanes - 1) {
      const int lane = std::countr_zero(lanes);
      word |= static_cast<std::uint64_t>(range.holds(centre[run.first + lane]))
              << (run.shift + lane);
    }
  }
  return word;
}

}  // namespace

// Highway's own dispatcher is in its shared library, which takes 4 ms to load: as long as a small
// graph takes to solve. So the compiler's tests of the processor choose.
ScanKernel choose_scan_kernel(bool vectorise) {
  if (!vectorise) return {match_runs_scalar, "scalar"};
#if HWY_TARGETS & HWY_AVX2
  if (has_avx2()) return N_AVX2::vector_kernel();
#endif
#if HWY_TARGETS & HWY_SSSE3
  if (has_ssse3()) return N_SSSE3::vector_kernel();
#endif
  return HWY_STATIC_DISPATCH(vector_kernel)();
}

}  // namespace pitcut::closure
#endif
