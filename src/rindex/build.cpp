#include "engine/landmarks.hpp"
#include "rindex/rindex.hpp"
#include "rindex/run_ends.hpp"
#include "rindex/run_length_bwt.hpp"
#include "rindex/run_length_psi.hpp"
#include "rindex/sampling.hpp"

namespace runfold::rindex {
namespace {

void write_sampling(RunEnds ends, const engine::Blueprint& blueprint, store::Writer& out) {
  const BuildOptions& options = blueprint.options;
  options.on_progress("sampling", 0, 0);
  const bool subsampled = options.kind == Kind::kSr || options.kind == Kind::kSrCsa;
  out.write(
      "samples",
      Sampling(std::move(ends), blueprint.shape.length, subsampled ? options.sample : 1,
               subsampled ? options.validity : Validity::kNone, options.threads, blueprint.wide));
}

}  // namespace

void write_lf_index(construct::Runs runs, const engine::Blueprint& blueprint, store::Writer& out) {
  blueprint.options.on_progress("coding runs", 0, 0);
  out.write("landmarks", engine::Landmarks(runs));
  out.write("bwt", RunLengthBwt(runs));
  RunEnds ends = lf_run_ends(runs);
  runs = {};
  write_sampling(std::move(ends), blueprint, out);
}

void write_psi_index(construct::Runs runs, const engine::Blueprint& blueprint, store::Writer& out) {
  blueprint.options.on_progress("coding runs", 0, 0);
  out.write("landmarks", engine::Landmarks(runs));
  succinct::PackedBuffer order = runs_by_symbol(runs);
  out.write("psi", RunLengthPsi(runs, order, blueprint.options.block_size));
  RunEnds ends = psi_run_ends(runs, std::exchange(order, {}));
  runs = {};
  write_sampling(std::move(ends), blueprint, out);
}

}  // namespace runfold::rindex
