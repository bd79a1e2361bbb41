#include "rindex/run_ends.hpp"

#include <numeric>
#include <vector>

namespace runfold::rindex {

succinct::PackedBuffer runs_by_symbol(const construct::Runs& runs) {
  std::vector<uint64_t> next(runs.symbol_count() + 1);
  for (const construct::Symbol symbol : runs.symbols) ++next[symbol + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  succinct::PackedBuffer order(succinct::width_for(runs.count()), runs.count());
  for (uint64_t run = 0; run < runs.count(); ++run) order.set(next[runs.symbols[run]]++, run);
  return order;
}

RunEnds psi_run_ends(construct::Runs& runs, const succinct::PackedBuffer& order) {
  // The suffix one before position p, cyclically, is n - p steps from the last.
  const auto depths_before = [&](const succinct::PackedBuffer& positions) {
    succinct::PackedBuffer depths(succinct::width_for(runs.length), order.size());
    for (uint64_t i = 0; i < order.size(); ++i) {
      const uint64_t position = positions[order[i]];
      depths.set(i, position == 0 ? 0 : runs.length - position);
    }
    return construct::RunSamples(std::move(depths));
  };
  RunEnds ends;
  ends.heads = depths_before(std::exchange(runs.firsts, {}));
  ends.tails = depths_before(std::exchange(runs.lasts, {}));
  return ends;
}

}  // namespace runfold::rindex
