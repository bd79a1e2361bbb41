#pragma once

#include <atomic>
#include <cstdint>

/// Picks, at run time, the instructions that the inner loops use.
///
/// A kernel is a generic lambda that takes one of the tags below. `dispatch` inlines all that it
/// calls into one function per instruction set, so nothing compiled for a newer processor is ever
/// shared with the portable code. Keep slow paths out of a kernel with [[gnu::noinline]].
namespace runfold::succinct {

struct Portable {};  ///< Plain C++ on 64-bit words, for any processor.
struct Avx2 {};      ///< x86-64 with AVX2, BMI2 and POPCNT.
struct Neon {};      ///< ARM64, where every processor has it.

enum class Kernels : uint8_t { kPortable, kAvx2, kNeon };

/// The best set for this processor, or the portable one if RUNFOLD_KERNELS=portable.
[[nodiscard]] Kernels active_kernels() noexcept;

/// Whether to use PDEP, which some processors with BMI2 take a hundred cycles for.
extern std::atomic<bool> has_fast_deposit;

/// Forces the portable kernels, or goes back to the best. For tests.
void force_portable_kernels(bool portable) noexcept;

// With a sanitizer's checks in every copy, inlining all would double the time to compile.
#if defined(RUNFOLD_SANITIZED)
#define RUNFOLD_FLATTEN gnu::noinline
#else
#define RUNFOLD_FLATTEN gnu::flatten
#endif

template <class Kernel>
[[RUNFOLD_FLATTEN]] auto run_portable(Kernel& kernel) {
  return kernel(Portable{});
}

#if defined(__x86_64__)
template <class Kernel>
[[RUNFOLD_FLATTEN, gnu::target("avx2,bmi,bmi2,popcnt")]] auto run_avx2(Kernel& kernel) {
  return kernel(Avx2{});
}
#elif defined(__aarch64__)
template <class Kernel>
[[RUNFOLD_FLATTEN]] auto run_neon(Kernel& kernel) {
  return kernel(Neon{});
}
#endif

template <class Kernel>
auto dispatch(Kernel kernel) {
#if defined(__x86_64__)
  if (active_kernels() == Kernels::kAvx2) return run_avx2(kernel);
#elif defined(__aarch64__)
  if (active_kernels() == Kernels::kNeon) return run_neon(kernel);
#endif
  return run_portable(kernel);
}

}  // namespace runfold::succinct
