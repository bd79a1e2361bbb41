#include "construct/runs.hpp"

#include <numeric>

namespace runfold::construct {

std::vector<uint64_t> first_ranks(const Runs& runs) {
  std::vector<uint64_t> ranks(runs.symbol_count() + 1);
  for (uint64_t run = 0; run < runs.count(); ++run)
    ranks[runs.symbols[run] + 1] += runs.length_of(run);
  std::partial_sum(ranks.begin(), ranks.end(), ranks.begin());
  return ranks;
}

}  // namespace runfold::construct
