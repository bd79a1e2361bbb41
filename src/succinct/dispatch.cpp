#include "succinct/dispatch.hpp"

#include <atomic>
#include <cstdlib>
#include <string_view>

namespace runfold::succinct {
namespace {

Kernels best_kernels() noexcept {
  const char* wanted = std::getenv("RUNFOLD_KERNELS");
  if (wanted != nullptr && std::string_view(wanted) == "portable") return Kernels::kPortable;
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
    return Kernels::kAvx2;
  }
#elif defined(__aarch64__)
  return Kernels::kNeon;
#endif
  return Kernels::kPortable;
}

std::atomic<Kernels>& chosen_kernels() noexcept {
  static std::atomic<Kernels> chosen = best_kernels();
  return chosen;
}

bool deposit_is_fast() noexcept {
#if defined(__x86_64__)
  return active_kernels() == Kernels::kAvx2 && !__builtin_cpu_is("amdfam15h") &&
         !__builtin_cpu_is("amdfam17h");
#else
  return false;
#endif
}

}  // namespace

std::atomic<bool> has_fast_deposit = deposit_is_fast();

Kernels active_kernels() noexcept { return chosen_kernels().load(std::memory_order_relaxed); }

void force_portable_kernels(bool portable) noexcept {
  chosen_kernels() = portable ? Kernels::kPortable : best_kernels();
  has_fast_deposit = deposit_is_fast();
}

}  // namespace runfold::succinct
