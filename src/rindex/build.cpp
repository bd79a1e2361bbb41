#include "engine/landmarks.hpp"
#include "rindex/rindex.hpp"
#include "rindex/run_ends.hpp"
#include "rindex/run_length_bwt.hpp"
#include "rindex/run_length_psi.hpp"
#include "rindex/sampling.hpp"

namespace runfold::rindex {
namespace {

void write_sampling(RunEnds ends, const engine::BuildContext& context, store::Writer& out) {
  const BuildOptions& options = context.options;
  options.on_progress("sampling", 0, 0);
  const bool subsampled = options.kind == Kind::kSr || options.kind == Kind::kSrCsa;
  out.write(
      "samples",
      Sampling(std::move(ends), context.metadata.length, subsampled ? options.sample : 1,
               subsampled ? options.validity : Validity::kNone, options.threads, context.wide));
}

}  // namespace

void write_lf_index(construct::SampledBwt sampled, const engine::BuildContext& context,
                    store::Writer& out) {
  context.options.on_progress("coding runs", 0, 0);
  if (!context.options.count_only) out.write("landmarks", context.landmarks);
  out.write("bwt", RunLengthBwt(construct::unpack({std::exchange(sampled.bwt, {}), {}})));
  if (context.options.count_only) return;
  write_sampling({std::move(sampled.firsts), std::move(sampled.lasts)}, context, out);
}

void write_psi_index(construct::SampledBwt sampled, const engine::BuildContext& context,
                     store::Writer& out) {
  construct::Runs runs = construct::unpack(std::move(sampled));
  context.options.on_progress("coding runs", 0, 0);
  if (!context.options.count_only) out.write("landmarks", context.landmarks);
  succinct::PackedBuffer order = runs_by_symbol(runs);
  out.write("psi", RunLengthPsi(runs, order, context.options.block_size));
  if (context.options.count_only) return;
  RunEnds ends = psi_run_ends(runs, std::exchange(order, {}));
  runs = {};
  write_sampling(std::move(ends), context, out);
}

}  // namespace runfold::rindex
