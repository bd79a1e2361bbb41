#include "construct/runs.hpp"

#include <numeric>

#include "store/fields.hpp"

namespace runfold::construct {

std::vector<uint64_t> first_ranks(const Runs& runs) {
  std::vector<uint64_t> ranks(runs.symbol_count() + 1);
  for (uint64_t run = 0; run < runs.count(); ++run)
    ranks[runs.symbols[run] + 1] += runs.length_of(run);
  std::partial_sum(ranks.begin(), ranks.end(), ranks.begin());
  return ranks;
}

Runs collect_bwt(uint64_t length, std::string bytes,
                 const std::function<void(const RunVisitor&)>& for_each_run) {
  Runs runs;
  runs.length = length;
  runs.bytes = std::move(bytes);
  runs.starts = succinct::PackedBuffer(succinct::width_for(length));
  uint64_t rank = 0;
  for_each_run([&](Symbol symbol, uint64_t count) {
    store::require(symbol < runs.symbol_count() && count > 0 && count <= length - rank,
                   "each run has a symbol and lies in the BWT");
    if (rank == 0 || runs.symbols.back() != symbol) {
      runs.symbols.push_back(symbol);
      runs.starts.push_back(rank);
    }
    rank += count;
  });
  store::require(rank == length, "the runs fill the BWT");
  runs.starts.push_back(length);
  return runs;
}

}  // namespace runfold::construct
