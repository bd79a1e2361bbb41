#include "runfold/runfold.hpp"

#include "index/alphabet.hpp"
#include "parallel/tasks.hpp"
#include "succinct/dispatch.hpp"

namespace runfold {

std::string_view version() noexcept { return RUNFOLD_VERSION; }

unsigned default_threads() { return parallel::available_threads(); }

std::string_view kernels() noexcept {
  return succinct::active_kernels() == succinct::Kernels::kAvx2 ? "avx2" : "portable";
}

std::string reverse_complement(Alphabet alphabet, std::string_view sequence) {
  if (!index::has_strands(alphabet)) throw ArgumentError("only nucleotides have a reverse strand");
  std::string complement(sequence.size(), '\0');
  index::reverse_complement(alphabet, sequence, complement.data());
  return complement;
}

}  // namespace runfold
