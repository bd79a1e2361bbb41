#include <numeric>

#include "compact/compact.hpp"
#include "compact/first_steps.hpp"
#include "compact/samples.hpp"
#include "engine/subsampling.hpp"
#include "parallel/tasks.hpp"

namespace runfold::compact {
namespace {

void write_first_steps(const construct::Runs& runs, const LineTable& table,
                       const engine::BuildContext& context, store::Writer& out) {
  std::vector<uint64_t> frequencies = construct::first_ranks(runs);
  std::adjacent_difference(frequencies.begin(), frequencies.end(), frequencies.begin());
  frequencies.erase(frequencies.begin());
  out.write("first_steps", FirstSteps(table, context.metadata, frequencies));
}

template <class Word>
void write_with_samples(const construct::Runs& runs, const engine::BuildContext& context,
                        store::Writer& out) {
  const BuildOptions& options = context.options;
  std::vector<bool> kept;
  store::Buffer<Word> by_last_suffix;
  parallel::both(
      options.threads,
      [&] { kept = engine::subsample<Word>(runs.firsts, runs.length, options.sample); },
      [&] { by_last_suffix = construct::order_by_keys<Word>(runs.lasts, runs.length); });

  Samples samples;
  samples.spacing = options.sample;
  parallel::both(
      options.threads,
      [&] {
        const LineTable table = build_lines(runs, choose_coding(runs));
        out.write("lines", table);
        write_first_steps(runs, table, context, out);
        place_samples(runs, kept, table, samples);
      },
      [&] { samples.next = build_inverse_phi(runs, kept, by_last_suffix, options.sample); });
  out.write("samples", samples);
}

}  // namespace

void write_index(construct::Runs runs, const engine::BuildContext& context, store::Writer& out) {
  context.options.on_progress("packing lines", 0, 0);
  if (context.options.count_only) {
    const LineTable table = build_lines(runs, choose_coding(runs));
    out.write("lines", table);
    return write_first_steps(runs, table, context, out);
  }
  out.write("landmarks", context.landmarks);
  if (context.wide || runs.length >= UINT32_MAX) {
    write_with_samples<uint64_t>(runs, context, out);
  } else {
    write_with_samples<uint32_t>(runs, context, out);
  }
}

}  // namespace runfold::compact
