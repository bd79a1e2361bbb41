#include <fmt/core.h>

#include <vector>

#include "command.hpp"
#include "options/index_options.hpp"
#include "options/patterns.hpp"
#include "runfold/runfold.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

constexpr size_t kPatternsAtOnce = size_t{1} << 14;

/// A figure that only some queries have.
using ExtraFigure = std::optional<std::pair<std::string_view, uint64_t>>;

void print_timing(const Arguments& arguments, const Timing& timing, uint64_t patterns,
                  const ExtraFigure& extra) {
  JsonWriter json(JsonWriter::Layout::kSpaced);
  json.add_real("seconds", timing.seconds, 9);
  json.add_integer("patterns", patterns);
  json.add_integer("occurrences", timing.occurrences);
  if (extra) json.add_integer(extra->first, extra->second);
  json.add_integer("threads", arguments.threads());
  json.add_string("kernels", kernels());
  print(json.finish());
}

void bench_search(const Arguments& arguments, bool locating) {
  PatternArguments source(arguments, {}, print_message);
  const Strands strands = chosen_strands(arguments);
  const Index index = open_index(arguments);
  std::vector<PatternBatch> batches;
  while (std::optional<PatternBatch> batch = source.next(index, kPatternsAtOnce)) {
    batches.push_back(std::move(*batch));
  }
  std::vector<std::string_view> patterns;
  for (const PatternBatch& batch : batches) {
    for (size_t i = 0; i < batch.size(); ++i) patterns.push_back(batch.pattern(i));
  }
  const size_t records = patterns.size();
  std::erase(patterns, std::string_view{});

  const TimingOptions options{arguments.threads(), arguments.has("--one-by-one"), strands};
  const Timing timing = (locating ? time_locate : time_count)(index, patterns, options);
  print_timing(arguments, timing, records,
               locating ? ExtraFigure({"position_sum", timing.position_sum}) : std::nullopt);
}

void bench_extract(const Arguments& arguments) {
  const std::optional<uint64_t> length = arguments.number("--length", 1);
  const std::optional<uint64_t> number = arguments.number("--number", 1, UINT32_MAX);
  const uint64_t seed = arguments.number("--seed").value_or(1);
  if (!length || !number) throw UsageError("timing extract needs --length and --number");
  const Index index = open_index(arguments);
  const TimingOptions options{arguments.threads(), arguments.has("--one-by-one")};
  print_timing(arguments, time_extract(index, *length, *number, seed, options), *number,
               ExtraFigure({"bytes", *number * *length}));
}

int run_bench(const Arguments& arguments) {
  const std::string& query = arguments.operand(1, "the query (count, locate or extract)");
  arguments.allow_operands(2);
  const auto refuse = [&](std::initializer_list<std::string_view> options) {
    for (const std::string_view option : options) {
      if (arguments.has(option)) throw UsageError(fmt::format("{} is not for {}", option, query));
    }
  };
  if (query == "count" || query == "locate") {
    refuse({"--length", "--number", "--seed"});
    bench_search(arguments, query == "locate");
  } else if (query == "extract") {
    refuse({"--file", "--pattern-format", "--pattern-column", "--name-column", "--strand"});
    bench_extract(arguments);
  } else {
    throw UsageError(fmt::format("the query is count, locate or extract, not '{}'", query));
  }
  return 0;
}

}  // namespace

Command bench_command() {
  return {.name = "bench",
          .group = "Checking and timing",
          .summary = "Time the library's count, locate or extract",
          .usages = {"INDEX count|locate -f FILE [--one-by-one]",
                     "INDEX extract --length L --number N"},
          .description =
              "Times the library's calls alone, without loading or printing. Prints one JSON "
              "object with seconds, patterns, occurrences and, for locate, position_sum: the sum "
              "of the offsets of all hits, modulo 2^64.",
          .options = {pattern_options(),
                      {"Regions",
                       {{"--length", "", "L", "Bytes in each random region"},
                        {"--number", "", "N", "How many regions to extract"},
                        {"--seed", "", "S", "Chooses the regions (default: 1)"}}},
                      {"Calls", {{"--one-by-one", "", "", "Use single calls instead of batches"}}},
                      index_options()},
          .examples = {{"runfold bench genomes.rfx count -f reads.fq --strand forward -t 1",
                        "One thread and one strand, as papers measure"},
                       {"runfold bench genomes.rfx extract --length 1000 --number 100000",
                        "Random access"}},
          .run = run_bench};
}

}  // namespace runfold::cli
