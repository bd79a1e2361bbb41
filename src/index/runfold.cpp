#include "runfold/runfold.hpp"

#include "parallel/tasks.hpp"
#include "succinct/dispatch.hpp"

namespace runfold {

std::string_view version() noexcept { return RUNFOLD_VERSION; }

unsigned default_threads() { return parallel::available_threads(); }

std::string_view kernels() noexcept {
  switch (succinct::active_kernels()) {
    case succinct::Kernels::kAvx2:
      return "avx2";
    case succinct::Kernels::kNeon:
      return "neon";
    case succinct::Kernels::kPortable:
      break;
  }
  return "portable";
}

}  // namespace runfold
