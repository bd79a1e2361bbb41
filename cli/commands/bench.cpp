#include <fmt/core.h>

#include <algorithm>
#include <random>

#include "command.hpp"
#include "options/index_options.hpp"
#include "options/patterns.hpp"
#include "runfold/runfold.hpp"
#include "terminal/console.hpp"
#include "timing.hpp"

namespace runfold::cli {
namespace {

constexpr size_t kLargestShare = size_t{1} << 14;

struct TimedSearch {
  const Index& index;
  SearchOptions options;
  bool one_by_one;

  [[nodiscard]] Totals count(Index::Patterns patterns) const {
    Totals totals;
    if (one_by_one) {
      for (const std::string_view one : patterns) totals.occurrences += index.count(one, options);
    } else {
      for (const uint64_t hits : index.count(patterns, options)) totals.occurrences += hits;
    }
    return totals;
  }

  [[nodiscard]] Totals locate(Index::Patterns patterns) const {
    Totals totals;
    if (one_by_one) {
      for (const std::string_view one : patterns) {
        for (const Hit hit : index.locate(one, options)) totals += {1, hit.offset};
      }
    } else {
      const auto add = [&totals](size_t /*pattern*/, std::span<const Hit> hits) {
        uint64_t sum = 0;
#pragma GCC unroll 8
        for (const Hit& hit : hits) sum += hit.offset;
        totals += {hits.size(), sum};
      };
      index.locate(patterns, add, options);
    }
    return totals;
  }

  /// Loads the parts of the index that the calls need, with the first pattern that has hits.
  void warm_up(Index::Patterns patterns, bool locating) const {
    TimedSearch small = *this;
    small.options.max_hits = 1024;
    for (size_t i = 0; i < patterns.size(); ++i) {
      const Index::Patterns one = patterns.subspan(i, 1);
      if ((locating ? small.locate(one) : small.count(one)).occurrences > 0) return;
    }
  }
};

/// A figure that only some queries have.
using ExtraFigure = std::optional<std::pair<std::string_view, uint64_t>>;

void print_timing(const Arguments& arguments, const Timing& timing, uint64_t patterns,
                  const ExtraFigure& extra) {
  JsonWriter json(JsonWriter::Layout::kSpaced);
  json.add_real("seconds", timing.seconds, 9);
  json.add_integer("patterns", patterns);
  json.add_integer("occurrences", timing.totals.occurrences);
  if (extra) json.add_integer(extra->first, extra->second);
  json.add_integer("threads", arguments.threads());
  json.add_string("kernels", kernels());
  print(json.finish());
}

void bench_search(const Arguments& arguments, bool locating) {
  PatternArguments source(arguments, {}, print_message);
  const SearchOptions options{.strands = chosen_strands(arguments)};
  const Index index = open_index(arguments);
  std::vector<PatternBatch> batches;
  while (std::optional<PatternBatch> batch = source.next(index, kLargestShare)) {
    batches.push_back(std::move(*batch));
  }
  std::vector<std::string_view> patterns;
  for (const PatternBatch& batch : batches) {
    for (size_t i = 0; i < batch.size(); ++i) patterns.push_back(batch.pattern(i));
  }
  const size_t records = patterns.size();
  std::erase(patterns, std::string_view{});

  const TimedSearch search{index, options, arguments.has("--one-by-one")};
  search.warm_up(patterns, locating);
  const Timing timing =
      time_shares(patterns.size(), kLargestShare, arguments.threads(), [&](size_t first, size_t n) {
        const Index::Patterns share = Index::Patterns(patterns).subspan(first, n);
        return locating ? search.locate(share) : search.count(share);
      });
  print_timing(arguments, timing, records,
               locating ? ExtraFigure({"position_sum", timing.totals.position_sum}) : std::nullopt);
}

/// Draws `number` regions. Every region of `length` bytes is equally likely.
std::vector<Region> random_regions(const Index& index, uint64_t length, uint64_t number,
                                   uint64_t seed) {
  std::vector<uint64_t> starts_before = {0};
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    const uint64_t size = index.length(document);
    starts_before.push_back(starts_before.back() + (size < length ? 0 : size - length + 1));
  }
  if (starts_before.back() == 0) {
    throw Error(fmt::format("no document is {} bytes long; give a smaller --length", length));
  }
  std::mt19937_64 random(seed);
  std::vector<Region> regions(number);
  for (Region& region : regions) {
    const uint64_t start = random() % starts_before.back();
    const auto before = std::ranges::upper_bound(starts_before, start) - 1;
    const auto document = static_cast<uint64_t>(before - starts_before.begin());
    region = {document, start - *before, start - *before + length};
  }
  return regions;
}

void bench_extract(const Arguments& arguments) {
  const std::optional<uint64_t> length = arguments.number("--length", 1);
  const std::optional<uint64_t> number = arguments.number("--number", 1, UINT32_MAX);
  const uint64_t seed = arguments.number("--seed").value_or(1);
  if (!length || !number) throw UsageError("timing extract needs --length and --number");
  const Index index = open_index(arguments);
  const std::vector<Region> regions = random_regions(index, *length, *number, seed);

  const bool one_by_one = arguments.has("--one-by-one");
  const auto extract = [&](size_t first, size_t count) {
    const std::span<const Region> share = std::span(regions).subspan(first, count);
    if (!one_by_one) return Totals{.occurrences = index.extract(share).size()};
    for (const Region& region : share) static_cast<void>(index.extract(region));
    return Totals{.occurrences = count};
  };
  extract(0, 1);
  constexpr uint64_t kShareBytes = uint64_t{1} << 18;
  const size_t largest_share = std::clamp<uint64_t>(kShareBytes / *length, 1, kLargestShare);
  print_timing(arguments, time_shares(regions.size(), largest_share, arguments.threads(), extract),
               *number, ExtraFigure({"bytes", *number * *length}));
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
