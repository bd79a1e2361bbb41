#include "compact/compact.hpp"
#include "compact/first_steps.hpp"
#include "compact/samples.hpp"
#include "parallel/tasks.hpp"

namespace runfold::compact {
namespace {

LineTable write_lines(const construct::Bwt& bwt, const engine::BuildContext& context,
                      store::Writer& out) {
  LineTable table = build_lines(bwt, choose_coding(bwt));
  out.write("lines", table);
  std::vector<uint64_t> frequencies(bwt.symbol_count());
  for (size_t symbol = 0; symbol < frequencies.size(); ++symbol)
    frequencies[symbol] = bwt.frequency(symbol);
  out.write("first_steps", FirstSteps(table, context.metadata, frequencies));
  return table;
}

}  // namespace

void write_index(construct::SampledBwt sampled, const engine::BuildContext& context,
                 store::Writer& out) {
  const BuildOptions& options = context.options;
  const uint64_t length = sampled.bwt.length();
  options.on_progress("packing lines", 0, 0);
  if (options.count_only) {
    write_lines(sampled.bwt, context, out);
    return;
  }
  out.write("landmarks", context.landmarks);

  engine::KeptSamples kept;
  std::shared_ptr<const construct::SampleList> tails;
  parallel::both(
      options.threads,
      [&] {
        kept = {*sampled.firsts.take_by_position(length, context.wide), length, options.sample};
      },
      [&] { tails = sampled.lasts.take_by_position(length, context.wide); });

  Samples samples;
  samples.spacing = options.sample;
  parallel::both(
      context.spare_bytes < 16 * sampled.bwt.run_count() ? 1 : options.threads,
      [&] {
        const construct::Bwt bwt = std::exchange(sampled.bwt, {});
        samples.kept = slots_that_start(bwt, write_lines(bwt, context, out), kept.runs);
      },
      [&] { samples.next = build_inverse_phi(*tails, kept, length, options.sample); });
  samples.positions = succinct::PackedArray(std::move(kept.positions));
  out.write("samples", samples);
}

}  // namespace runfold::compact
