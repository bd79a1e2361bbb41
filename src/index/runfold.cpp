#include "runfold/runfold.hpp"

#include "parallel/tasks.hpp"
#include "succinct/dispatch.hpp"

namespace runfold {

std::string_view version() noexcept { return RUNFOLD_VERSION; }

unsigned default_threads() { return parallel::available_threads(); }

std::string_view kernels() noexcept {
  return succinct::active_kernels() == succinct::Kernels::kAvx2 ? "avx2" : "portable";
}

}  // namespace runfold
