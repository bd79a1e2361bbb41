#include "tree/build.hpp"

#include <algorithm>
#include <numeric>

#include "construct/permutation_scan.hpp"
#include "tree/depths.hpp"
#include "tree/piecewise.hpp"

namespace runfold::tree {
namespace {

using construct::PermutationScan;

using Keep = GrammarBuilder::Keep;

GrammarBuilder grammar_builder(const construct::Runs& runs, Keep keep, bool tiny) {
  constexpr uint64_t kWholeLeaf = 12;
  constexpr uint64_t kSparseLeaf = 48;
  if (tiny) return GrammarBuilder({runs.length, std::max<uint64_t>(runs.length / 64, 1), 2, keep});
  return GrammarBuilder(
      {runs.length, runs.count(), keep == Keep::kAll ? kWholeLeaf : kSparseLeaf, keep});
}

Plcp plcp_of(const Irreducibles& irreducibles, uint64_t length) {
  succinct::EliasFano::Builder starts(irreducibles.size(), length);
  succinct::EliasFano::Builder reaches(irreducibles.size(), length);
  for (uint64_t i = 0; i < irreducibles.size(); ++i) {
    starts.set(i, irreducibles.pieces[i].from);
    reaches.set(i, irreducibles.reaches[i]);
  }
  return {std::move(starts).finish(), std::move(reaches).finish()};
}

Psi psi_of(const construct::Runs& runs) {
  std::vector<uint64_t> numbers(runs.symbol_count() + 1);
  std::vector<uint64_t> ranks(numbers.size());
  for (uint64_t run = 0; run < runs.count(); ++run) {
    ++numbers[runs.symbols[run] + 1];
    ranks[runs.symbols[run] + 1] += runs.starts[run + 1] - runs.starts[run];
  }
  std::partial_sum(numbers.begin(), numbers.end(), numbers.begin());
  std::partial_sum(ranks.begin(), ranks.end(), ranks.begin());
  succinct::EliasFano::Builder starts(runs.count(), runs.length);
  succinct::PackedBuffer sources(succinct::width_for(runs.length), runs.count());
  for (uint64_t run = 0; run < runs.count(); ++run) {
    const construct::Symbol symbol = runs.symbols[run];
    starts.set(numbers[symbol], ranks[symbol]);
    sources.set(numbers[symbol]++, runs.starts[run]);
    ranks[symbol] += runs.starts[run + 1] - runs.starts[run];
  }
  return {std::move(starts).finish(), succinct::PackedArray(std::move(sources))};
}

template <class Use>
void run_scan(PermutationScan& scan, const char* stage, const construct::RunOptions& options,
              Use use) {
  for (uint64_t t = 0; t < scan.length();) {
    options.on_progress(stage, t, scan.length());
    const std::span<const PermutationScan::Step> steps = scan.from(t);
    use(steps);
    t += steps.size();
  }
}

/// Returns the LCP array.
Grammar write_sa_and_lcp(const construct::Runs& runs, PermutationScan scan, const Plcp& plcp,
                         const construct::RunOptions& options, store::Writer& out) {
  const construct::ShiftRows& rows = scan.rows();
  store::Buffer<uint64_t> reaches(rows.size());  // less a position, the LCP of the suffix after it
  for (uint64_t row = 0; row < rows.size(); ++row) {
    reaches[row] = rows.start(row) + plcp[rows.map(row, rows.start(row))];
  }
  GrammarBuilder sa = grammar_builder(runs, Keep::kFirst, options.wide);
  GrammarBuilder lcp = grammar_builder(runs, Keep::kAll, options.wide);
  uint64_t common = 0;
  run_scan(scan, "compressing SA and LCP", options,
           [&](std::span<const PermutationScan::Step> steps) {
             for (size_t i = 0; i < steps.size(); ++i) {
               if (i + 16 < steps.size()) store::prefetch(&reaches[steps[i + 16].row]);
               sa.add(steps[i].rank);
               lcp.add(std::exchange(common, reaches[steps[i].row] - steps[i].rank));
             }
           });
  out.write("sa", std::move(sa).finish());
  Grammar commons = std::move(lcp).finish();
  out.write("lcp", commons);
  return commons;
}

void write_depths(const construct::Runs& runs, const Grammar& lcp,
                  const construct::RunOptions& options, store::Writer& out) {
  GrammarBuilder depths = grammar_builder(runs, Keep::kLeast, options.wide);
  add_tree_depths(lcp, options.wide ? 7 : 1 << 17, depths, [&](uint64_t done, uint64_t total) {
    options.on_progress("finding tree depths", done, total);
  });
  out.write("depths", std::move(depths).finish());
}

}  // namespace

void write_arrays(const construct::Runs& runs, Irreducibles irreducibles,
                  const construct::RunOptions& options, store::Writer& out) {
  const Plcp plcp = plcp_of(irreducibles, runs.length);
  out.write("plcp", plcp);
  out.write("inverse_lf", psi_of(runs));
  irreducibles.reaches = {};
  Grammar lcp = write_sa_and_lcp(
      runs, suffix_array_scan(runs, std::move(irreducibles.pieces), options), plcp, options, out);
  write_depths(runs, std::exchange(lcp, {}), options, out);
  PermutationScan scan(runs, options.threads, options.wide);
  GrammarBuilder isa = grammar_builder(runs, Keep::kFirst, options.wide);
  run_scan(scan, "compressing ISA", options, [&](std::span<const PermutationScan::Step> steps) {
    for (const PermutationScan::Step step : steps) isa.add(step.rank);
  });
  out.write("isa", std::move(isa).finish());
}

}  // namespace runfold::tree
