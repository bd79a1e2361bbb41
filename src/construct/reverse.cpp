#include "construct/reverse.hpp"

#include <string>

#include "construct/parse_source.hpp"
#include "construct/parser.hpp"
#include "construct/permutation_scan.hpp"

namespace runfold::construct {
namespace {

Parse reversed_parse(const Runs& runs, const RunOptions& options) {
  Parser parser({.threads = options.threads});
  PermutationScan scan(runs, options.threads, options.wide);
  std::string bytes;
  for (uint64_t t = 0; t < runs.length;) {
    options.on_progress("reversing the text", t, runs.length);
    const std::span<const PermutationScan::Step> steps = scan.from(t);
    bytes.resize(steps.size());
    char* out = bytes.data();
    for (const PermutationScan::Step step : steps) {
      const Symbol symbol = scan.rows().symbol(step.row);
      if (symbol >= kFirstByte) {
        *out++ = runs.bytes[symbol - kFirstByte];
        continue;
      }
      parser.append({bytes.data(), out});
      parser.end_document();
      out = bytes.data();
    }
    parser.append({bytes.data(), out});
    t += steps.size();
  }
  return std::move(parser).finish();
}

}  // namespace

Runs reversed_runs(const Runs& runs, const RunOptions& options) {
  return compute_runs(reversed_parse(runs, options), options);
}

Bwt reversed_bwt(Runs runs, const RunOptions& options) {
  ParseSource source(reversed_parse(runs, options), options);
  runs = {};
  return collect_bwt(source, 0).bwt;
}

}  // namespace runfold::construct
